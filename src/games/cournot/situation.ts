import { slackOf } from '../../methods/problem/limits.ts'
import { largest } from '../../maths/vector.ts'
import { ownSlope } from './demand.ts'
import { totalsOf, type Industry } from './industry.ts'

/** A point, with all that an owner needs to know of its rivals. */
export interface Situation {
  point: Float64Array
  shadowPrices: Float64Array
  totals: Float64Array
  slacks: number[]
  /** For each market, the size of the figures that cancel in marginal profit. 0 where the price is not finite. */
  scales: number[]
  size: number
}

/** `state` has the sales, then the shadow prices. */
export function situationAt(industry: Industry, state: Float64Array): Situation {
  const { markets, sales, constraints } = industry
  const point = state.subarray(0, sales.length)
  const totals = totalsOf(industry, point)
  const scales = markets.map((market, m) => {
    // Demand may be vertical where it meets zero.
    const earlier = market.priceAt(totals.map((total, k) => (k === m ? total / 2 : total)))
    const response = Math.min(Math.abs(totals[m] * ownSlope(markets, m, totals)), Math.abs(earlier)) || 0
    const scale =
      (Math.abs(market.priceAt(totals)) + response) / (1 + market.salesTax) + Math.abs(market.unitTax)
    return Number.isFinite(scale) ? scale : 0
  })
  return {
    point,
    shadowPrices: state.subarray(sales.length),
    totals,
    slacks: constraints.map((constraint) => slackOf(constraint, point)),
    scales,
    size: largest(totals) || largest(industry.start),
  }
}
