import { dot } from '../../../../maths/vector.ts'
import type { InteriorPoint } from './interior.ts'
import type { Pairs } from './pairs.ts'

/** Updates the slopes, the residual and the imbalance after a step. */
export function measure(at: InteriorPoint): void {
  const { terms, sales, constraints, operator } = at.industry
  const { slope, marginalCosts, filled, unfilled, slacks } = at
  const point = at.sales.amount
  at.measureMarkets(point)
  operator(point, slope)
  constraints.forEach(({ coefficients }, k) =>
    coefficients.forEach((a, i) => (slope[i] += a * slacks.multiplier[k])),
  )
  // What `state` would round away adds up over a market, so it is summed. Errors in prices are not.
  let [worst, loose] = [0, 0]
  at.imbalance = 0
  const weigh = (error: number, pairs: Pairs, j: number, market: number): void => {
    if (pairs.multiplier[j] === 0) return
    const [amount, price] = [pairs.amount[j] * at.steepness[market], at.prices[market]]
    worst = Math.max(
      worst,
      Math.abs(error) / (price + pairs.multiplier[j]),
      amount < pairs.multiplier[j] ? 0 : pairs.multiplier[j] / price,
    )
    if (amount < pairs.multiplier[j]) loose += amount / price
    at.imbalance += Math.abs(error) * pairs.amount[j]
  }
  const surpluses = at.surpluses()
  terms.forEach(({ first, count }, t) => {
    const { market } = sales[first]
    worst = Math.max(worst, (Math.abs(surpluses[t]) * at.steepness[market]) / at.prices[market])
    for (let i = first; i < first + count; i++)
      weigh(slope[i] + marginalCosts[t] - at.sales.multiplier[i], at.sales, i, sales[i].market)
  })
  at.pieces.forEach(({ plant }, j) => {
    const { market } = sales[terms[plant].first]
    weigh(
      at.marginalOf(j) - marginalCosts[plant] - filled.multiplier[j] + unfilled.multiplier[j],
      filled,
      j,
      market,
    )
    weigh(0, unfilled, j, market)
  })
  constraints.forEach(({ coefficients, limit }, k) => {
    const [use, price] = at.scalesOf(k)
    const error = Math.abs(limit - dot(coefficients, point) - slacks.amount[k])
    worst = Math.max(worst, error / use, Math.min(slacks.amount[k] / use, slacks.multiplier[k] / price))
    at.imbalance += error * slacks.multiplier[k]
  })
  at.residual = Math.max(worst, loose)
}
