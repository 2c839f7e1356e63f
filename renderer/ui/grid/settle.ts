/** Ends the edit of a grid's cell, if one is under way, so that a command sees what was typed. */
export const settleEdits = () => document.activeElement?.dispatchEvent(new Event('settle'))
