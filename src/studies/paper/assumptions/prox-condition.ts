/**
 * Condition (2.8) for γh at one argument z. With p the prox of z and s = (z − p)/γ, it says that αs is a global
 * subgradient of h on K: h(x) ≥ h(p) + α⟨s, x − p⟩ for every x.
 */
import { holdsZero } from '../../../maths/formula/interval.ts'
import { costOnBall, minimumOnBall, quadraticAt } from '../../../methods/problem/ball.ts'
import { totalOf, type Ball, type Inequality, type Term } from '../../../methods/problem/inequality.ts'
import { bestOf, largest, norm } from '../../../maths/vector.ts'
import { vicinity } from '../../../maths/scalar/bisect.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import { largestGain } from '../../../maths/scalar/gain.ts'
import { membersOf, ROUNDING } from '../../../verdict/programme.ts'
import { TOLERANCE } from '../../../verdict/finding.ts'

export interface Weights {
  /** γ: 1 in Algorithm 1, and λα in Remark 3.6. */
  weight: number
  alpha: number
}

export interface Violation {
  /** z. */
  argument: number[]
  /** Empty if z has no prox, and then so is `point`. */
  prox: number[]
  /** The x at which (2.8) fails. */
  point: number[]
  /** Its left side less its right. */
  excess: number
}

export type Outcome = 'holds' | 'not-refuted' | Violation

export const isViolation = (outcome: Outcome): outcome is Violation => typeof outcome === 'object'

/** The name of h where it does not split into costs. */
export const ON_BALL = 'h on the ball'

/** How far rounding may have moved s from the slope that it stands for. */
export function slackOf(cost: Curve, weight: number, z: number, p: number): number {
  const slopes = cost.pieceAt(p)?.f.slope.on(vicinity(p))
  const blur = slopes && slopes.hi - slopes.lo < Infinity ? slopes.hi - slopes.lo : 0
  return blur + (TOLERANCE * Math.abs(z - p) + ROUNDING * (Math.abs(z) + Math.abs(p))) / weight
}

/** Where a cost is smooth, s is its slope, however few digits z − p has kept. No other multiple of s supports it. */
export function allowsOnlyOne(cost: Curve, p: number): boolean {
  const piece = cost.pieceAt(p)
  return piece !== undefined && piece.lo < p && p < piece.hi && !holdsZero(piece.f.slope.on(vicinity(p)))
}

export function testCost(cost: Curve, { weight, alpha }: Weights, z: number, p: number): Outcome {
  if (Number.isNaN(p)) return { argument: [z], prox: [], point: [], excess: 0 }
  if (alpha === 1 && isConvex(cost)) return 'holds'
  const perUnit = 4 * Math.max(alpha, TOLERANCE) * slackOf(cost, weight, z, p)
  const size = Math.max(Math.abs(z), Math.abs(p))
  const choice = { curve: cost, slope: (-alpha * (z - p)) / weight, current: p }
  const allowance = { fixed: perUnit * size, perUnit }
  const gain = largestGain(choice, allowance, size)
  if (gain.status === 'none' && (alpha === 1 || !allowsOnlyOne(cost, p))) return 'holds'
  if (gain.status !== 'found') return 'not-refuted'
  // Where the excess has no limit, a point nearby tells a reader more than one at 1e100.
  const reach = 10 * (size || 1)
  const nearby = largestGain({ ...choice, curve: cost.between(p - reach, p + reach) }, allowance, size)
  const { best, found } = nearby.status === 'found' ? nearby : gain
  return { argument: [z], prox: [p], point: [best], excess: Math.min(weight * found, Number.MAX_VALUE) }
}

export function testBall(
  terms: Term[],
  ball: Ball,
  weights: Weights,
  z: Float64Array,
  p: Float64Array,
): Outcome {
  const { center, radius } = ball
  const { weight, alpha } = weights
  const cost = costOnBall(terms, ball)
  const tilted = { ...cost, slope: cost.slope.map((value, i) => value - (alpha * (z[i] - p[i])) / weight) }
  const { offset, lowerBound } = minimumOnBall(tilted, radius)
  const here = quadraticAt(
    tilted,
    center.map((c, i) => p[i] - c),
  )
  const slopes = norm(cost.slope) + norm(tilted.slope) + largest(cost.curvature) * radius
  const allowance = radius * (TOLERANCE * slopes + (alpha * ROUNDING * (norm(z) + norm(p))) / weight)
  const excess = here - quadraticAt(tilted, offset)
  if (!(excess > allowance)) return here - lowerBound <= allowance ? 'holds' : 'not-refuted'
  const point = Array.from(offset, (u, i) => center[i] + u)
  return { argument: [...z], prox: [...p], point, excess: weight * excess }
}

/** (2.8) for all of h, at one step of a run. */
export function testStep(
  { terms, ball, names }: Inequality,
  weights: Weights,
  z: Float64Array,
  p: Float64Array,
): 'holds' | 'not-refuted' | (Violation & { name: string }) {
  if (ball) {
    const outcome = testBall(terms, ball, weights, z.slice(0, names.length), p.slice(0, names.length))
    return isViolation(outcome) ? { name: ON_BALL, ...outcome } : outcome
  }
  let isProved = true
  for (const term of terms) {
    // Of a plant's sales only the steepest counts, since x may put its whole total there.
    const i = bestOf(membersOf(term), (j) => z[j] - p[j])
    const total = totalOf(term, p)
    const outcome = testCost(term.cost, weights, term.count === 1 ? z[i] : total + (z[i] - p[i]), total)
    if (isViolation(outcome)) return { name: term.name, ...outcome }
    isProved &&= outcome === 'holds'
  }
  return isProved ? 'holds' : 'not-refuted'
}
