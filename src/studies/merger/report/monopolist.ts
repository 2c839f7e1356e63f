import type { Result } from '../../../games/result.ts'
import { formatShare } from '../../../report/numbers.ts'
import { type Table, tableOf } from '../../../report/tables.ts'

export interface MonopolistTest {
  passes: boolean
  /** For each of `products`, the most profitable rise in its price. Null where that has no limit. */
  rises: (number | null)[]
  products: string[]
  /** The rise that one of them must reach. */
  rise: number
  /** The sole seller gains from ever higher prices. */
  isUnbounded: boolean
  before: Result
  after: Result
}

export const isSettled = ({ before, after, isUnbounded }: MonopolistTest) =>
  before.verdict === 'equilibrium' && (after.verdict === 'equilibrium' || isUnbounded)

export function monopolistSentence(test: MonopolistTest): string {
  const { passes, rises, rise, isUnbounded, before, after } = test
  const largest = formatShare(Math.max(...rises.map((each) => each ?? -Infinity)))
  const finding = isUnbounded
    ? 'would gain from ever higher prices'
    : rises.includes(null) && passes
      ? 'would withdraw one'
      : `would raise ${passes ? 'a price by' : 'no price by more than'} ${largest}`
  const doubt = isSettled(test)
    ? ''
    : ` That is not verified. Before: ${before.headline}. With the sole seller: ${after.headline}. ${after.explanation}`
  return `The test ${passes ? 'passes' : 'fails'} at ${formatShare(rise)}: a sole seller of these products ${finding}.${doubt}`
}

export function monopolistTable({ products, rises, before, after, isUnbounded }: MonopolistTest): Table {
  const priceIn = (result: Result, product: string) =>
    result.products?.find(({ name }) => name.trim() === product)?.price ?? null
  return tableOf(
    'monopolist',
    'A sole seller',
    [...products.entries()],
    [
      ['Product', 'text', ([, product]) => product],
      ['Price before', 'number', ([, product]) => priceIn(before, product)],
      [
        'Price after',
        'number',
        ([, product]) => (isUnbounded ? 'no limit' : (priceIn(after, product) ?? 'withdrawn')),
      ],
      ['Rise', 'share', ([i]) => rises[i]],
    ],
  )
}
