import { clamp, splitPoint } from './bisect.ts'
import type { Curve } from './curve.ts'
import { globalMinimum } from './minimum.ts'
import type { Segment } from './segment.ts'

/** After a Newton step this small, relative to the point, the error is its square. */
const LAST_STEP = 1e-9

/**
 * The global minimiser of weight × cost(y) + (y − target)² / 2 over the cost's range, (2.5) in Grad and Lara
 * (2021). NaN if there is none, because the cost falls faster than the square rises.
 */
export function prox(cost: Curve, weight: number, target: number, guess = NaN): number {
  if (!Number.isFinite(target)) return NaN
  const { bowl } = cost
  const quick = bowl ? bottomOf(bowl, target, 0, 1 / weight, guess) : NaN
  if (!Number.isNaN(quick)) return quick
  const question = { center: target, slope: 0, stiffness: 1 / weight, from: cost.lo, to: cost.hi }
  const { argument, unbounded } = globalMinimum(cost, question, guess)
  return unbounded ? NaN : argument
}

/**
 * The minimiser of f(y) + tilt × (y − center) + stiffness × (y − center)² / 2 on a smooth convex piece, by Newton
 * steps from a guess, allocating nothing. NaN where it cannot tell.
 */
export function bottomOf(
  piece: Segment,
  center: number,
  tilt: number,
  stiffness: number,
  guess: number,
): number {
  const marginal = piece.f.slope
  let { lo, hi } = piece
  let x = clamp(Number.isFinite(guess) ? guess : center, lo, hi)
  let curvature = NaN
  for (let lastMove = Infinity; ;) {
    const slope = marginal.at(x) + tilt + stiffness * (x - center)
    if (slope === 0 || (slope > 0 ? x === piece.lo : slope < 0 && x === piece.hi)) return x
    // The slope rises at least at the rate `stiffness`, so the minimum lies within this reach.
    const reach = x - slope / stiffness
    if (!Number.isFinite(reach)) return NaN
    if (slope > 0) {
      if (reach <= lo && lo === piece.lo && marginal.at(lo) + tilt + stiffness * (lo - center) >= 0) return lo
      hi = x
      lo = Math.max(lo, reach)
    } else {
      if (reach >= hi && hi === piece.hi && marginal.at(hi) + tilt + stiffness * (hi - center) <= 0) return hi
      lo = x
      hi = Math.min(hi, reach)
    }
    // So close to the last point, its curvature will do.
    if (!(lastMove < 1e-5 * Math.min(Math.abs(x), x - piece.lo, piece.hi - x)))
      curvature = marginal.slope.at(x)
    let next = x - slope / (curvature + stiffness)
    const move = Math.abs(next - x)
    const isLast =
      marginal.slope.isConstant ||
      (move <= LAST_STEP * Math.min(Math.abs(x), x - piece.lo, piece.hi - x) && curvature < Infinity)
    if (isLast) return clamp(next, lo, hi)
    if (!(next >= lo && next <= hi && move > 0 && move < lastMove / 2)) next = splitPoint(lo, hi)
    if (Number.isNaN(next)) return hi - lo <= 1e-15 * Math.abs(x) ? x : NaN
    lastMove = Math.abs(next - x)
    x = next
  }
}
