import { crossing } from '../../maths/scalar/bisect.ts'
import type { Ball, Term } from './inequality.ts'
import { norm, sumOf } from '../../maths/vector.ts'

/** Σ slope × u + curvature × u² / 2, where u is the offset from the ball's center. */
export interface Quadratic {
  slope: Float64Array
  curvature: Float64Array
}

/** h around the center, less its value there. Each cost must be of degree two at most. */
export function costOnBall(terms: readonly Term[], { center }: Ball): Quadratic {
  const marginal = terms.map(({ cost }) => cost.pieces[0].f.slope)
  return {
    slope: center.map((x, i) => marginal[i].at(x)),
    curvature: center.map((x, i) => marginal[i].slope.at(x)),
  }
}

export function quadraticAt({ slope, curvature }: Quadratic, offset: Float64Array): number {
  return sumOf(offset, (u, i) => u * (slope[i] + (curvature[i] * u) / 2))
}

/**
 * The global minimum of a quadratic, convex or not, for ‖u‖ ≤ radius: the trust-region problem. The minimiser is
 * −slope / (curvature + ν) for the least ν ≥ 0 that leaves no curvature negative and fits the ball, and that ν
 * also gives a lower bound by duality.
 */
export function minimumOnBall(
  { slope, curvature }: Quadratic,
  radius: number,
): { offset: Float64Array; lowerBound: number } {
  const least = Math.max(0, ...curvature.map((value) => -value))
  const lifted = curvature.map((value) => value + least)
  const offsetAt = (extra: number): Float64Array =>
    slope.map((g, i) => (g === 0 ? 0 : -g / (lifted[i] + extra)))
  const room = (extra: number): number => radius - norm(offsetAt(extra))
  const extra = room(0) >= 0 ? 0 : crossing(room, () => NaN, 0, (2 * norm(slope)) / radius)
  const offset = offsetAt(extra)
  const lowerBound = (sumOf(offset, (u, i) => slope[i] * u) - (least + extra) * radius ** 2) / 2
  const length = norm(offset)
  if (extra > 0) return { offset: offset.map((u) => u * Math.min(1, radius / length)), lowerBound }
  // With no slope along the most concave axis, the rest of the radius goes there.
  if (least > 0) offset[lifted.indexOf(0)] = Math.sqrt(radius ** 2 - length ** 2)
  return { offset, lowerBound }
}
