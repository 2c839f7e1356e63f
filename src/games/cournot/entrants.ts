/** Among many firms, those whose cost is convex but for a fixed part that they avoid by selling nothing. */
import { Curve } from '../../maths/scalar/curve.ts'
import { sumOf } from '../../maths/vector.ts'
import type { Industry, Owner } from './industry.ts'
import type { Situation } from './situation.ts'

/** With fewer owners, a search for each takes no time. */
const MANY = 100

export interface Entrant {
  /** Its one variable. */
  sale: number
  /** Its cost while it is in the market, and how much of that it avoids by leaving. */
  trading: Curve
  fixedCost: number
}

export function entrantOf({ owners, constraints }: Industry, { plants }: Owner): Entrant | null {
  if (owners.length < MANY || constraints.length > 0 || plants.length > 1) return null
  const [{ cost, first, count }] = plants
  if (count > 1 || cost.pieces.length !== 2) return null
  const [idle, open] = cost.pieces
  const [trading, fixedCost] = [new Curve([open]), open.f.at(0) - idle.f.at(0)]
  return idle.hi === 0 && open.lo === 0 && fixedCost > 0 && trading.bowl
    ? { sale: first, trading, fixedCost }
    : null
}

/** What it would gain by leaving, rounded up. */
export function gainFromExit(
  { markets, sales }: Industry,
  { sale, trading, fixedCost }: Entrant,
  { point, totals }: Situation,
): number {
  const [output, { market, delivery }] = [point[sale], sales[sale]]
  const [revenue, cost, opening] = [output * markets[market].netAt(totals), trading.at(output), trading.at(0)]
  const figures = [cost, -opening, fixedCost, delivery * output, -revenue]
  return sumOf(figures, (figure) => figure + 1e-13 * Math.abs(figure))
}
