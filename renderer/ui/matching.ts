/** A menu of more would be slow to open, and of no use to read. */
export const MOST_OFFERED = 200

/** The first items whose names hold the text. One with just that name leads, so that each can be reached. */
export function matching<Item>(items: readonly Item[], text: string, nameOf: (item: Item) => string): Item[] {
  const typed = text.trim()
  if (!typed) return items.slice(0, MOST_OFFERED)
  const sought = typed.toLowerCase()
  const found: Item[] = []
  for (const item of items) {
    const name = nameOf(item).trim()
    if (name === typed) found.unshift(item)
    else if (found.length < MOST_OFFERED && name.toLowerCase().includes(sought)) found.push(item)
  }
  return found.slice(0, MOST_OFFERED)
}
