/** The competitive benchmark: every product is priced at its marginal cost, and its owner takes that price as given. */
import { largestGain } from '../../../maths/scalar/gain.ts'
import type { Work } from '../../../maths/work.ts'
import { formatBriefly } from '../../../report/numbers.ts'
import {
  refutedBy,
  SLOPE_TOLERANCE,
  TOLERANCE,
  unprovenBecause,
  type Finding,
  type Judgement,
} from '../../../verdict/finding.ts'
import { profitAt } from '../costs.ts'
import { receiptOf, scaleOf } from '../market.ts'
import type { Situation } from './position.ts'

/** An equilibrium if each product sells what its owner would choose to, at the price. A price on a bound is left alone. */
export function* judgePriceTakers({ market, prices, sales, revenue }: Situation): Work<Judgement> {
  const finding: Finding = { ...refutedBy(''), verdict: 'equilibrium', reason: null, gap: 0 }
  for (const [j, product] of market.products.entries()) {
    const { name, cost, minPrice, maxPrice, idleCost, fixedCost } = product
    const [price, quantity] = [prices[j], Math.min(sales.quantities[j], cost.hi)]
    if (
      minPrice === maxPrice ||
      (price === minPrice && price > 0) ||
      (price === maxPrice && price < Infinity)
    )
      continue
    if (price === Infinity)
      return { finding: refutedBy(`${name} is withdrawn, and so has no price to take.`), replies: [] }
    const receipt = receiptOf(product, price)
    const allowance = {
      fixed: TOLERANCE * (price * quantity + 1e-5 * revenue),
      perUnit: SLOPE_TOLERANCE * Math.max(price, scaleOf(market, j)),
    }
    const choice = { curve: cost, slope: -receipt, current: quantity }
    // The curve is that of a product on sale, so one that sells nothing must earn its fixed cost too.
    const entry = quantity === 0 ? fixedCost : 0
    const { status, found, best, excess, unbounded } = largestGain(
      choice,
      { ...allowance, fixed: allowance.fixed + entry },
      quantity || 1,
    )
    const saved = -idleCost - profitAt(product, price, quantity)
    if (status === 'found' || saved > allowance.fixed) {
      const [gain, other] = status === 'found' ? [found - entry, best] : [saved, 0]
      const move = unbounded
        ? 'gain without limit by selling more'
        : `gain ${formatBriefly(gain)} by selling ${formatBriefly(other)}, not ${formatBriefly(quantity)}`
      return { finding: refutedBy(`At its price, ${name} would ${move}.`), replies: [] }
    }
    if (status === 'unknown')
      return { finding: unprovenBecause(`The bounds on the cost of ${name} stayed too wide.`), replies: [] }
    finding.gap = Math.max(finding.gap ?? 0, excess - entry, saved)
    finding.tolerance = Math.max(finding.tolerance, allowance.fixed)
    if (j % 64 === 63) yield
  }
  return { finding, replies: [] }
}
