/** The first-order conditions Fᵢ(qᵢ, Q) = 0 and Σ qᵢ = Q of a pattern, taken together. */
import { type Interval, clip } from '../../../maths/formula/interval.ts'
import * as I from '../../../maths/formula/interval.ts'
import { bestOf } from '../../../maths/vector.ts'
import type { Oligopoly, Pattern } from './box.ts'
import { byOwnOutput, byTotal, marginalProfit } from './places.ts'
import { middleOf, sumOfRanges } from './ranges.ts'
import type { Prices } from './regimes.ts'

export interface Step {
  pattern: Pattern
  /** The Jacobian is nonsingular all over the pattern, which so holds one solution at most. */
  isRegular: boolean
}

/**
 * An interval Newton step: Fᵢ + Dᵢ δᵢ + Eᵢ Δ = 0 and Σ δᵢ − Δ = r. The firm whose D is nearest to zero is eliminated
 * through the sum, so that one price taker with constant cost does no harm. Null if there is no solution.
 */
export function newtonStep(oligopoly: Oligopoly, pattern: Pattern): Step | null {
  const { regime, total, places } = pattern
  const unchanged = { pattern, isRegular: false }
  if (!regime.stretch) return unchanged
  const prices = regime.pricesOn(total)
  if (!sharesAddUp(oligopoly, pattern, prices)) return null
  const center = I.exactly(middleOf(total))
  const atCenter = regime.pricesOn(center)
  const rows = places.flatMap((place, i) => {
    if (place.corner) return []
    const [firm, q] = [oligopoly.firms[i], middleOf(place)]
    const [F, D, E] = [
      marginalProfit(firm, place, q, atCenter),
      byOwnOutput(firm, place, prices),
      byTotal(firm, place, prices),
    ]
    return [{ i, q: I.exactly(q), F, D, E }]
  })
  if (rows.length === 0) return unchanged

  const pivot = bestOf(rows, ({ D }) => -I.abs(D).lo)
  const others = rows.filter((row) => row !== pivot)
  const r = I.subtract(center, sumOfRanges(places.map((place) => I.exactly(middleOf(place)))))
  const A = sumOfRanges([r, ...others.map(({ F, D }) => I.divide(F, D))])
  const B = sumOfRanges([I.exactly(1), ...others.map(({ E, D }) => I.divide(E, D))])
  const determinant = I.add(I.multiply(pivot.D, B), pivot.E)
  const isRegular = !I.holdsZero(determinant) && !others.some(({ D }) => I.holdsZero(D))

  const pivotRoom = I.subtract(places[pivot.i], pivot.q)
  const [value, slope] = isRegular
    ? [I.add(pivot.F, I.multiply(pivot.D, A)), determinant]
    : [I.add(pivot.F, I.multiply(pivot.D, pivotRoom)), pivot.E]
  if (I.holdsZero(slope)) return unchanged
  const narrowed = clip(total, I.subtract(center, I.divide(value, slope)))
  return narrowed && { pattern: { regime, total: narrowed, places }, isRegular }
}

/** The conditions give each share as (P − c′)/(−θQP′). Near Q = 0, where the price may have no limit, only they tell. */
function sharesAddUp({ firms }: Oligopoly, { places, total }: Pattern, { wide }: Prices): boolean {
  if (!wide || !(wide.response.lo > 0)) return true
  const shares = places.map((place, i): Interval => {
    const { conduct, delivery } = firms[i]
    if (place.corner || conduct.lo === 0) return I.divide(place, total)
    const marginal = I.add(place.piece.f.slope.on(place), delivery)
    return I.divide(I.subtract(wide.elasticity, I.divide(marginal, wide.response)), conduct)
  })
  const { lo, hi } = sumOfRanges(shares)
  return !(lo > 1 || hi < 1)
}
