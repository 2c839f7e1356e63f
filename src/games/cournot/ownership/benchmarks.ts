/** The same firms under other conduct, and what market power costs. */
import { sumOf } from '../../../maths/vector.ts'
import type { Market } from '../demand.ts'
import type { Outcomes } from '../outcome/outcomes.ts'
import { hasSymmetricEffects, willingnessBetween } from '../outcome/surplus.ts'
import type { MarketModel } from '../schema.ts'

/** A loss below this share of the sums at stake is rounding. */
const NEGLIGIBLE = 1e-10

export const asPriceTakers = (model: MarketModel): MarketModel => ({
  ...model,
  firms: model.firms.map((firm) => ({ ...firm, conduct: 0 })),
})

/** A fringe stays outside. */
export const asCartel = (model: MarketModel): MarketModel => ({
  ...model,
  firms: model.firms.map((firm) => (firm.fringe ? firm : { ...firm, owner: 'The cartel', conduct: 1 })),
})

export const untaxed = (model: MarketModel): MarketModel => ({
  ...model,
  markets: model.markets.map((market) => ({ ...market, unitTax: 0, salesTax: 0 })),
})

/**
 * Welfare at `efficient` less welfare at `outcome`: what buyers would pay for the missing output, less its cost.
 * Taken this way it is finite even where both welfares are infinite. NaN where cross effects are asymmetric.
 */
export function deadweightLoss(markets: Market[], outcome: Outcomes, efficient: Outcomes): number {
  const both = [outcome, efficient]
  const [from, to] = both.map((side) => Float64Array.from(side.markets, ({ quantity }) => quantity))
  if (![from, to].every((totals) => hasSymmetricEffects(markets, totals))) return NaN
  const [before, after] = both.map(({ owners }) => sumOf(owners, ({ cost }) => cost ?? NaN))
  const loss = willingnessBetween(markets, from, to, [...markets.keys()]) - (after - before)
  const atStake = sumOf(efficient.owners, ({ revenue }) => Math.abs(revenue ?? 0)) + Math.abs(after)
  return Math.abs(loss) <= NEGLIGIBLE * atStake ? 0 : loss
}
