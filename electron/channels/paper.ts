export const PAPER = {}
