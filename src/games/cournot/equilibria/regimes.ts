/** Demand, cut into the smooth stretches and the corners on which the total Q may lie. */
import { apply, over, times } from '../../../maths/formula/build.ts'
import { ANYTHING, negate, type Interval } from '../../../maths/formula/interval.ts'
import { X, type Tree } from '../../../maths/formula/tree.ts'
import { vicinity } from '../../../maths/scalar/bisect.ts'
import { curveOf, type Curve } from '../../../maths/scalar/curve.ts'
import type { Segment } from '../../../maths/scalar/segment.ts'
import { Smooth } from '../../../maths/scalar/smooth.ts'
import { cornersOf, isWide, slopesAround } from './ranges.ts'

/** What holds of the sellers' price P at every total of a range. */
export interface Prices {
  total: Interval
  price: Interval
  /** −P′. At a corner, from its value on the left to that on the right. */
  fall: Interval
  /** P″. */
  bend: Interval
  /** −QP′, P/(−QP′) and QP. Over orders of magnitude these stay tight where their factors do not. */
  wide: { response: Interval; elasticity: Interval; revenue: Interval } | null
}

export interface Regime {
  total: Interval
  /** The piece of −P, or null at a corner. */
  stretch: Segment | null
  pricesOn: (total: Interval) => Prices
}

/** −P, since a curve takes the lower value at a jump, and demand the higher. */
export const negatedDemand = (net: Tree): Curve => curveOf(apply('negate', net), 0, Infinity)

/** They cover every total above zero at which there is a price. */
export function regimesOf(demand: Curve): Regime[] {
  const corners = cornersOf(demand).filter((total) => total > 0)
  return [
    ...demand.pieces.filter(({ lo, hi }) => lo < hi).map(onStretch),
    ...corners.map((total) => atCorner(demand, total)),
  ]
}

function onStretch(stretch: Segment): Regime {
  const { f, lo, hi } = stretch
  const price = apply('negate', f.tree)
  const response = new Smooth(times(X, f.slope.tree))
  const [elasticity, revenue] = [new Smooth(over(price, response.tree)), new Smooth(times(X, price))]
  return {
    total: { lo, hi },
    stretch,
    pricesOn: (total) => ({
      total,
      price: negate(f.on(total)),
      fall: f.slope.on(total),
      bend: negate(f.slope.slope.on(total)),
      wide: isWide(total)
        ? { response: response.on(total), elasticity: elasticity.on(total), revenue: revenue.on(total) }
        : null,
    }),
  }
}

function atCorner(demand: Curve, corner: number): Regime {
  const price = negate(demand.pieceAt(corner)?.valuesNear(corner) ?? ANYTHING)
  const prices = { total: vicinity(corner), price, fall: slopesAround(demand, corner), bend: ANYTHING }
  return { total: prices.total, stretch: null, pricesOn: () => ({ ...prices, wide: null }) }
}

/** The lowest price on a range of totals; −∞ if some of them have none. */
export function lowestPrice(demand: Curve, totals: Interval): number {
  let [reached, lowest] = [totals.lo, Infinity]
  for (const { f, lo, hi } of demand.pieces) {
    if (hi < reached || lo > reached) continue
    const part = { lo: reached, hi: Math.min(hi, totals.hi) }
    lowest = Math.min(lowest, -f.on(part).hi)
    if (hi > totals.hi || hi === Infinity) return lowest
    reached = hi
  }
  return -Infinity
}
