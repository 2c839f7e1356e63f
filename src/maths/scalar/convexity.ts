import { isNumber } from '../formula/tree.ts'
import { differs, type Curve } from './curve.ts'
import type { Segment } from './segment.ts'

const DEPTH = 14
const known = new WeakMap<Curve, boolean>()

/** True if the enclosures show that the curve is convex. False may also mean that they cannot tell. */
export function isConvex(curve: Curve): boolean {
  if (curve.bowl) return true
  let answer = known.get(curve)
  if (answer === undefined) {
    answer = curve.pieces.every((piece) => bendsUp(piece, DEPTH) && joinsUpward(curve, piece))
    known.set(curve, answer)
  }
  return answer
}

function bendsUp(segment: Segment, depth: number): boolean {
  if (segment.lo === segment.hi || segment.curvatures.lo >= 0) return true
  if (depth === 0 || segment.curvatures.hi < 0 || segment.halves.length === 0) return false
  return segment.halves.every((half) => bendsUp(half, depth - 1))
}

function joinsUpward(curve: Curve, piece: Segment): boolean {
  const { lo, hi } = piece
  return [lo, hi].filter(Number.isFinite).every((x) => {
    if (lo < hi && curve.jumpsTo(piece, x)) return false
    const [left, right] = curve.slopesAt(x)
    return !(left > right && differs(left, right))
  })
}

export const isFlat = (cost: Curve): boolean =>
  isConvex(cost) && cost.pieces.every(({ f, lo, hi }) => lo === hi || isNumber(f.slope.tree, 0))
