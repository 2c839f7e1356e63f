import { displayName } from '../maths/formula/typeset.ts'
import { capitalised } from '../report/capitals.ts'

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
  return WORDS.get(key) ?? capitalised(spaced)
}

/** The keys of a model or a row that are no parameters. */
const FIELDS = new Set(
  `name kind owner cost marginalCost fixedCost min max conduct copies fringe sells price demand unitTax salesTax limit perUnit
  market coefficients quality intercept nest minPrice maxPrice capacity weights consumerWeight leads player chooses maximises
  operator ball solver units markets firms products variables constraints owners firstMoves`.split(/\s+/),
)

const ROW = /^(markets|firms|products|variables|constraints|owners|firstMoves)\[(.*?)\](?:\.(.+))?$/s

/** `sells[North]` and `demand.nesting`, part by part. */
function keyWords(path: string): string[] {
  const [first, ...others] = path.match(/\[[^\]]*\]|[^.[]+/g) ?? ['']
  if (first === 'parameters' && others.length > 0) return [displayName(others.join('.'))]
  if (!FIELDS.has(first)) return [others.length > 0 ? path : displayName(path)]
  const parts = [first, ...others].map((part) => (part.startsWith('[') ? part.slice(1, -1) : wordsFor(part)))
  const isGroup = ['solver', 'demand', 'operator'].includes(first) && others.length > 0
  return isGroup ? parts.slice(1) : parts
}

/** A path in words: "c of A" for `firms[A].c`, and "Tolerance" for `solver.tolerance`. Any other text stays. */
export function labelOf(path: string): string {
  const [, table = '', row, key] = (ROW.exec(path) ?? []) as (string | undefined)[]
  if (row === undefined) return keyWords(path).join(', ')
  const noun = wordsFor(table.slice(0, -1))
  if (key === undefined) return `${noun} ${row}`
  const [what, ...within] = keyWords(key)
  const whose = row === '*' ? `every ${noun.toLowerCase()}` : row
  return [`${what} ${table === 'markets' ? 'in' : 'of'} ${whose}`, ...within].join(', ')
}
