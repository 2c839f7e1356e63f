import { bestOf } from '../inequality/vector.ts'
import { FAR, splitPoint } from '../scalar/bisect.ts'
import { isConvex } from '../scalar/convexity.ts'
import { Curve } from '../scalar/curve.ts'
import type { DualBound } from './dual-bound.ts'
import { reachOf } from './local-solution.ts'
import type { Programme } from './programme.ts'

/** Splits the curve that does most to keep a bound open. Null if no split would help. */
export function branch(programme: Programme, { parts }: DualBound): Programme[] | null {
  const { terms, sums, joint, allowance, size } = programme
  const curves = [...terms.map(({ cost }) => cost), ...sums.map(({ loss }) => loss)]
  const isSum = (b: number): boolean => b >= terms.length
  const wide = [...curves.keys()].filter((b) => curves[b].lo < curves[b].hi || curves[b].pieces.length > 1)
  // A kink in a sum has no one marginal loss, convex or not.
  const kinked = wide.find((b) => isSum(b) && curves[b].pieces.filter(({ lo, hi }) => lo < hi).length > 1)
  const bent = wide.filter((b) => parts[b].bound > allowance.fixed / curves.length && !isConvex(curves[b]))
  const tied = joint ? wide.filter(isSum) : []
  let chosen = kinked
  if (bent.length > 0) chosen ??= bestOf(bent, (b) => parts[b].bound)
  if (tied.length > 0)
    chosen ??= bestOf(tied, (b) => Math.atan(curves[b].hi / size) - Math.atan(curves[b].lo / size))
  if (chosen === undefined) return null

  const { from, best } = parts[chosen]
  const toward =
    Math.abs(best) < FAR ? (from + best) / 2 : from + Math.sign(best) * Math.max(Math.abs(from), size)
  const halves = halvesOf(curves[chosen], joint && isSum(chosen) ? NaN : toward)
  return (
    halves &&
    halves.flatMap((half) =>
      withCurves(
        programme,
        curves.map((curve, b) => (b === chosen ? half : curve)),
      ),
    )
  )
}

function halvesOf(curve: Curve, preferred: number): Curve[] | null {
  const { pieces, lo, hi } = curve
  const half = pieces.length >> 1
  if (half > 0) return [new Curve(pieces.slice(0, half)), new Curve(pieces.slice(half))]
  const split = preferred > lo && preferred < hi ? preferred : splitPoint(lo, hi)
  return Number.isNaN(split) ? null : [curve.between(lo, split), curve.between(split, hi)]
}

/** Narrows each sum to what the terms can reach. Empty if they cannot reach it at all. */
function withCurves(programme: Programme, curves: Curve[]): Programme[] {
  const terms = programme.terms.map((term, t) => ({ ...term, cost: curves[t] }))
  const sums = programme.sums.map(({ members }, c) => ({
    members,
    loss: curves[terms.length + c].between(...reachOf({ terms }, members)),
  }))
  return sums.every(({ loss }) => loss.pieces.length > 0) ? [{ ...programme, terms, sums }] : []
}
