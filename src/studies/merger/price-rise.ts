import type { Transfer } from '../../games/game.ts'
import { concentrationOf, goodsOf } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import { finiteOrNull, sumOf } from '../../maths/vector.ts'

/** The mean rise in the prices at which the merging owners sell, weighted by their revenue before. */
export function priceRiseOf({ plants }: Transfer, before: Assessment, after: Assessment): number | null {
  const [old, now] = [before, after].map(goodsOf)
  const merges = (row: number) => plants[row].side !== 'outsider'
  // A product is a good of its own, and a market is shared among the rows.
  const sold =
    before.markets.length === 0
      ? old.map(({ quantity }, j) => (merges(j) ? (quantity ?? 0) : 0))
      : concentrationOf(before).map(({ sizes }) => sumOf(sizes, (size, r) => (merges(r) ? size : 0)))
  // Idle plants earn nothing, but their market's price may still change.
  const weights =
    sold.some(Boolean) || before.markets.length === 0 ? sold : old.map(({ quantity }) => quantity ?? 0)
  const worth = (goods: typeof old) =>
    sumOf(goods, ({ price }, g) => weights[g] && weights[g] * (price ?? NaN))
  return finiteOrNull(worth(now) / worth(old) - 1)
}
