import { closest, distance } from 'fastest-levenshtein'

/** The known word that was most likely meant, if any is close. */
export function nearest(word: string, known: readonly string[]): string | null {
  if (known.length === 0) return null
  const lower = known.map((candidate) => candidate.toLowerCase())
  const best = closest(word.toLowerCase(), lower)
  const isClose =
    distance(word.toLowerCase(), best) <= Math.min(word.length - 1, Math.max(2, word.length / 3))
  return isClose ? known[lower.indexOf(best)] : null
}

export function chooseAmong(word: string, known: readonly string[]): string {
  const guess = nearest(word, known)
  return guess ? `Did you mean "${guess}"?` : `Use one of: ${known.slice(0, 20).join(', ')}.`
}

/** `b*Q` for `bQ`, if both parts are known names. */
export function asProduct(word: string, known: readonly string[]): string | null {
  const first = known.find((name) => word.startsWith(name) && known.includes(word.slice(name.length)))
  return first ? `${first}*${word.slice(first.length)}` : null
}
