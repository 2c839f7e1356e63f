import type { Interval } from '../../../maths/formula/interval.ts'
import { inside } from '../../../maths/scalar/bisect.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import { provenMinimum } from '../../../maths/scalar/minimum.ts'
import { ANY_ALPHA, NO_ALPHA, ONLY_ONE, common } from '../report/evidence.ts'
import { allowsOnlyOne, slackOf } from './prox-condition.ts'

const MOST_CHORDS = 40

/** The α with factor × α ≤ limit. */
export function alphasWith(factor: number, limit: number): Interval {
  if (factor === 0) return limit < 0 ? NO_ALPHA : ANY_ALPHA
  return factor > 0 ? { lo: 0, hi: limit / factor } : { lo: Math.max(0, limit / factor), hi: Infinity }
}

/** Holds every α that satisfies (2.8) at the argument z, whose prox is p. */
export function alphasAt(cost: Curve, weight: number, z: number, p: number): Interval {
  if (Number.isNaN(p)) return NO_ALPHA
  if (isConvex(cost) && allowsOnlyOne(cost, p)) return ONLY_ONE
  const [slope, slack] = [(z - p) / weight, slackOf(cost, weight, z, p)]
  const [leftward, rightward] = [leastRise(cost, p, -1), leastRise(cost, p, 1)]
  // With a slope lost in rounding, α drops out, and p must be a global minimum.
  if (Math.abs(slope) <= slack) return Math.min(leftward, rightward) < -1e6 * slack ? NO_ALPHA : ANY_ALPHA
  return common(alphasWith(slope - slack, rightward), alphasWith(-slope - slack, leftward))
}

/** The least rise a unit of any chord from p to one side, by Dinkelbach's method. Infinite at a bound. */
function leastRise(cost: Curve, p: number, side: 1 | -1): number {
  const [from, to] = side > 0 ? [p, cost.hi] : [cost.lo, p]
  if (from >= to) return Infinity
  const chord = (x: number): number => (cost.at(x) - cost.at(p)) / Math.abs(x - p)
  let rise = side * cost.slopesAt(p)[side > 0 ? 1 : 0]
  if (isConvex(cost) || rise === -Infinity) return rise
  if (!(rise < Infinity)) rise = chord(inside(from, to))
  for (let k = 0; k < MOST_CHORDS; k++) {
    const question = { center: p, slope: -side * rise, stiffness: 0, from, to }
    const { argument, value } = provenMinimum(cost, question, 1e-13 * Math.abs(rise * p))
    if (!(value < 0 && chord(argument) < rise)) break
    rise = chord(argument)
  }
  return rise
}
