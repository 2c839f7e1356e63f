/** What the keys of a model file are called on a screen or a page, where the key itself is not the word. */
const WORDS = new Map([
  ['perUnit', 'Use a unit'],
  ['sells', 'Delivery cost'],
  ['weights', 'Weight'],
  ['consumerWeight', 'Weight on consumers'],
  ['center', 'Centre'],
  ['size', 'Market size'],
  ['system', 'Demand system'],
  ['maxIterations', 'Iteration limit'],
  ['step', 'Step λ'],
  ['alpha', 'Constant α'],
])

/** "Unit tax" for `unitTax`. */
export function wordsFor(key: string): string {
  const spaced = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  return WORDS.get(key) ?? spaced.replace(/^./, (first) => first.toUpperCase())
}
