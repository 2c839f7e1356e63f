import { operatorAt } from '../../methods/problem/inequality.ts'
import { largest, sumOf } from '../../maths/vector.ts'
import { isConvex } from '../../maths/scalar/convexity.ts'
import { prox } from '../../maths/scalar/prox.ts'
import { ownSlope } from './demand.ts'
import { totalsOf, type Industry, type Structure } from './industry.ts'

/** A plant's response is measured over this share of the price, beyond what it is out of balance. */
const PROBE = 0.02
/** A plant at its min that would lose this many times as much on one more unit is not probed. */
const IDLE = 10
/** Plants that do not respond at all keep this share of the mean, so that they can still move. */
const FLOOR = 0.02

/** How fast each market's price falls with its total. A flat demand counts as one of unit elasticity. */
export function steepnessAt({ markets }: Structure, totals: Float64Array): number[] {
  const steepness = markets.map((market, m) =>
    Math.abs(
      (ownSlope(markets, m, totals) || market.priceAt(totals) / largest(totals)) / (1 + market.salesTax),
    ),
  )
  const isUsable = (value: number): boolean => value > 0 && value < Infinity
  return steepness.map((value) => (isUsable(value) ? value : (steepness.find(isUsable) ?? 1)))
}

/**
 * Each sale's step is in proportion to how far it responds to a change in price: 1 / (|P′| + c″) inside its
 * bounds. So neither units, nor steep costs, nor a crowd of idle firms hold back the rest.
 */
export function metricAt(industry: Industry, point: Float64Array): Float64Array {
  const { terms, sales, markets, constraints } = industry
  const totals = totalsOf(industry, point)
  const steepness = steepnessAt(industry, totals)
  const prices = markets.map((market, m) => Math.abs(market.netAt(totals)) + steepness[m] * totals[m])
  const slope = operatorAt(industry, point)
  const responses = new Float64Array(sales.length).fill(1)
  for (const { cost, first: i, count } of terms) {
    if (count > 1 || !isConvex(cost)) continue
    const weight = 1 / steepness[sales[i].market]
    let force = slope[i]
    for (let k = 0; k < constraints.length; k++)
      force += constraints[k].coefficients[i] * point[sales.length + k]
    const [imbalance, least] = [force + cost.marginalAt(point[i]), PROBE * prices[sales[i].market]]
    if (point[i] === cost.lo && imbalance > IDLE * least) {
      responses[i] = 0
      continue
    }
    const probe = Math.abs(imbalance) + least
    const more = prox(cost, weight, point[i] - weight * (force - probe), point[i])
    const less = prox(cost, weight, point[i] - weight * (force + probe), point[i])
    const response = (more - less) / (2 * probe * weight)
    if (response >= 0) responses[i] = response
  }
  const floor = (FLOOR * sumOf(responses, (response) => response)) / sales.length || 1
  const metric = responses.map((response, i) => Math.max(response, floor) / steepness[sales[i].market])
  const most = largest(metric)
  return metric.map((value) => value / most)
}
