import { decideBranches } from '../../../maths/formula/branches.ts'
import { exactly } from '../../../maths/formula/interval.ts'
import { canKink } from '../../../maths/formula/tree.ts'
import { differs } from '../../../maths/scalar/curve.ts'
import { marketOf } from '../demand.ts'
import { operatorOf, totalsOf, type Industry } from '../industry.ts'
import { metricAt } from '../metric.ts'

/** There T jumps, and the Golden Ratio Algorithm need not settle. */
export const hasKinkedDemand = ({ markets }: Industry): boolean => markets.some(({ price }) => canKink(price))

/** The market with each demand replaced by the branch that holds at the point. Null if the point is on a kink. */
export function withSmoothDemand(industry: Industry, point: Float64Array): Industry | null {
  if (!hasKinkedDemand(industry)) return industry
  const box = Array.from(totalsOf(industry, point), exactly)
  const markets = industry.markets.map(({ name, price, unitTax, salesTax }) =>
    marketOf(name, decideBranches(price, box), { unitTax, salesTax }, box.length),
  )
  const operator = operatorOf({ ...industry, markets })
  const smooth: Industry = { ...industry, markets, operator, metricAt: (x) => metricAt(smooth, x) }
  return hasKinkedDemand(smooth) ? null : smooth
}

/** Whether the branches still give the market's own prices. */
export function agreeAt(industry: Industry, smooth: Industry, point: Float64Array): boolean {
  const totals = totalsOf(industry, point)
  return industry.markets.every(
    (market, m) => !differs(market.priceAt(totals), smooth.markets[m].priceAt(totals)),
  )
}
