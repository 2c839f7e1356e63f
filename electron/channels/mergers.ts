export const MERGERS = {}
