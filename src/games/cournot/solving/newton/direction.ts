import { dot, isFiniteVector } from '../../../../maths/vector.ts'
import { totalsOf } from '../../industry.ts'
import type { InteriorPoint } from './interior.ts'
import type { Linearisation } from './linear-system.ts'

/** This share of demand's steepness is added to the diagonal, for ties between plants with constant costs. */
const DAMPING = 1e-7
/** A price changes by at most this multiple of its size in one step. */
const TRUST = 1
const MOST_HALVINGS = 30

/**
 * Sets every change to the Newton step toward products of `target`, and gives that of the marginal costs.
 * A constraint keeps the share `lag` of its error, or one with no room inside would send its price to infinity.
 */
export function aim(at: InteriorPoint, target: number, lag: number): Float64Array | null {
  const { terms, sales, constraints } = at.industry
  const { filled, unfilled, slacks, marginalCosts } = at
  const point = at.sales.amount
  const damping = (i: number): number => DAMPING * at.steepness[sales[i].market]
  const linear: Linearisation = {
    ease: point.map((sale, i) => (sale === 0 ? 0 : 1 / (at.sales.stiffness(i) + damping(i)))),
    force: point.map((_, i) => at.sales.push(i, target) - at.slope[i]),
    give: new Float64Array(terms.length),
    drift: at.surpluses(),
    softness: slacks.amount.map((_, k) => 1 / slacks.stiffness(k)),
    room: slacks.multiplier.map((price, k) => {
      const error = constraints[k].limit - dot(constraints[k].coefficients, point) - slacks.amount[k]
      return (1 - lag) * error + slacks.amount[k] - target / price
    }),
  }
  terms.forEach(({ first, count }, t) => {
    for (let i = first; i < first + count; i++) linear.force[i] -= marginalCosts[t]
  })
  const gives = new Float64Array(at.pieces.length)
  at.pieces.forEach(({ piece, plant }, j) => {
    const curvature = piece.f.slope.slope.at(Math.min(piece.lo + filled.amount[j], piece.hi)) || 0
    gives[j] = 1 / (curvature + filled.stiffness(j) + unfilled.stiffness(j) + damping(terms[plant].first))
    filled.change[j] =
      gives[j] * (marginalCosts[plant] - at.marginalOf(j) + filled.push(j, target) - unfilled.push(j, target))
    linear.give[plant] += gives[j]
    linear.drift[plant] -= filled.change[j]
  })

  const step = at.system.solve(point, linear)
  at.sales.change.set(step.sales)
  at.pieces.forEach(({ plant }, j) => {
    filled.change[j] += gives[j] * step.marginalCosts[plant]
    unfilled.change[j] = -filled.change[j]
  })
  step.shadowPrices.forEach((change, k) => {
    slacks.change[k] = target / slacks.multiplier[k] - slacks.amount[k] - change * linear.softness[k]
  })
  return isFiniteVector(step.sales) && isFiniteVector(filled.change) ? step.marginalCosts : null
}

/** Shortened until every price is defined, and none moves too far. */
export function stepLength(at: InteriorPoint, longest: number): number {
  const totals = totalsOf(at.industry, at.sales.amount)
  const changes = totalsOf(at.industry, at.sales.change)
  for (let length = longest, halvings = 0; halvings < MOST_HALVINGS; length /= 2, halvings++) {
    const next = totals.map((total, m) => total + length * changes[m])
    const isSafe = at.industry.markets.every(
      (market, m) =>
        Number.isFinite(market.netAt(next)) &&
        Math.abs(market.netAt(next) - market.netAt(totals)) <= TRUST * at.prices[m],
    )
    if (isSafe) return length
  }
  return 0
}
