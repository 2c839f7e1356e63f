import { isBounded } from '../formula/interval.ts'
import { canJump, constant, type Tree, sameTree } from '../formula/tree.ts'
import { hair } from './bisect.ts'
import { splitIntoPieces, valueAsWritten, type Piece } from './pieces.ts'
import { Segment } from './segment.ts'
import { Smooth } from './smooth.ts'

/** A function of one variable as closed smooth pieces. Where pieces meet, it takes the lowest value. */
export class Curve {
  readonly pieces: readonly Segment[]
  readonly lo: number = Infinity
  readonly hi: number = -Infinity

  constructor(pieces: readonly Segment[]) {
    this.pieces = pieces
    for (const piece of pieces) {
      this.lo = Math.min(this.lo, piece.lo)
      this.hi = Math.max(this.hi, piece.hi)
    }
  }

  /** The one piece of a curve that is smooth and convex throughout, as most costs are. */
  get bowl(): Segment | null {
    const piece = this.pieces[0]
    return this.pieces.length === 1 && piece.curvatures.lo >= 0 ? piece : null
  }

  /** The piece that gives the value at x. */
  pieceAt(x: number): Segment | undefined {
    let lowest: Segment | undefined
    let least = Infinity
    for (const piece of this.pieces) {
      const value = x >= piece.lo && x <= piece.hi ? piece.f.at(x) : NaN
      if (value < least) [lowest, least] = [piece, value]
    }
    return lowest
  }

  /** NaN where the curve is undefined. */
  at(x: number): number {
    if (this.pieces.length === 1 && x >= this.lo && x <= this.hi) {
      const value = this.pieces[0].f.at(x)
      return value < Infinity ? value : NaN
    }
    return this.pieceAt(x)?.f.at(x) ?? NaN
  }

  /** The piece that carries on from x to one side. */
  pieceBeside(x: number, side: 'left' | 'right'): Segment | undefined {
    return this.pieces.find(({ lo, hi }) => (side === 'right' ? lo <= x && x < hi : lo < x && x <= hi))
  }

  /** The slope of the next unit, or at the upper end that of the last. */
  marginalAt(x: number): number {
    if (this.pieces.length === 1 && x >= this.lo && x <= this.hi) return this.pieces[0].slopeAt(x)
    return (this.pieceBeside(x, 'right') ?? this.pieceBeside(x, 'left') ?? this.pieceAt(x))?.slopeAt(x) ?? NaN
  }

  /** The least and greatest slopes that hold a minimum at x: infinite at a bound or where the curve jumps up. */
  slopesAt(x: number): [number, number] {
    if (this.pieces.length === 1) {
      const marginal = this.marginalAt(x)
      return [x > this.lo ? marginal : -Infinity, x < this.hi ? marginal : Infinity]
    }
    const slope = (side: 'left' | 'right', wall: number): number => {
      const piece = this.pieceBeside(x, side)
      return piece && !this.jumpsTo(piece, x) ? piece.slopeAt(x) : wall
    }
    return [slope('left', -Infinity), slope('right', Infinity)]
  }

  /** Whether the piece is above the curve at x, by more than the rounding of both and of x. */
  jumpsTo(piece: Segment, x: number): boolean {
    const lowest = this.pieceAt(x) ?? piece
    if (lowest === piece || !differs(piece.f.at(x), lowest.f.at(x))) return false
    return piece.valuesNear(x).lo > lowest.valuesNear(x).hi
  }

  between(lo: number, hi: number): Curve {
    const overlapping = this.pieces.filter((piece) => piece.lo <= hi && piece.hi >= lo)
    return new Curve(
      overlapping.map((piece) => new Segment(piece.f, Math.max(lo, piece.lo), Math.min(hi, piece.hi))),
    )
  }
}

/** Whether two values are further apart than rounding explains. */
export function differs(a: number, b: number): boolean {
  return !(a === b || Math.abs(a - b) <= 1e-13 * Math.max(Math.abs(a), Math.abs(b)))
}

/** The formula on a range. It is left out wherever it is undefined, and at a jump it takes the lower value. */
export function curveOf(tree: Tree, lo: number, hi: number): Curve {
  const jumps = canJump(tree)
  // A jump may lie on a bound, with its lower side beyond.
  const pieces = jumps ? splitIntoPieces(tree, lo - hair(lo), hi + hair(hi)) : splitIntoPieces(tree, lo, hi)
  const segments = pieces.flatMap((piece) => clipped(piece, lo, hi))
  const closure = new Curve(segments)
  if (!jumps) return closure
  // if(abs(q - 5) > 0, K, 0) is lower at 5 than on either side.
  const dips = [...new Set(segments.flatMap((segment) => [segment.lo, segment.hi]))].flatMap((x) => {
    const [written, limit] = [valueAsWritten(tree, x), closure.at(x)]
    const isDip = Number.isFinite(x + written) && !(written >= limit) && differs(written, limit)
    return isDip ? [pointAt(x, written)] : []
  })
  return inOrder([...segments, ...dips])
}

const inOrder = (pieces: Segment[]): Curve => new Curve(pieces.sort((a, b) => a.lo - b.lo || a.hi - b.hi))

function clipped(piece: Piece, lo: number, hi: number): Segment[] {
  const [from, to] = [Math.max(lo, piece.lo), Math.min(hi, piece.hi)]
  if (!piece.tree || from > to) return []
  const f = new Smooth(piece.tree)
  return from === to && !Number.isFinite(f.at(from)) ? [] : [new Segment(f, from, to)]
}

export function pointAt(x: number, value: number): Segment {
  return new Segment(new Smooth(constant(value)), x, x)
}

/** A stretch or a point of the range where a cost has no finite value. */
export class Undefined extends Error {
  readonly lo: number
  readonly hi: number

  constructor(lo: number, hi: number) {
    super(`The formula is undefined from ${lo} to ${hi}.`)
    this.lo = lo
    this.hi = hi
  }
}

/** The curve of a cost, which must be finite all over its range. q ln q takes its limit at 0. */
export function costCurve(tree: Tree, lo: number, hi: number): Curve {
  const curve = curveOf(tree, lo, hi)
  const limits: Segment[] = []
  let reached = lo
  for (const piece of curve.pieces) {
    if (piece.lo > reached) throw new Undefined(reached, piece.lo)
    reached = Math.max(reached, piece.hi)
    for (const end of [piece.lo, piece.hi].filter(Number.isFinite)) {
      if (!isBounded(piece.valuesNear(end))) throw new Undefined(end, end)
      if (Number.isNaN(curve.at(end))) limits.push(pointAt(end, piece.f.at(piece.beside(end))))
    }
  }
  if (reached < hi || curve.pieces.length === 0) throw new Undefined(reached, hi)
  return limits.length ? inOrder([...limits, ...curve.pieces]) : curve
}

export const areSameCurves = (a: Curve, b: Curve): boolean =>
  a.pieces.length === b.pieces.length &&
  a.pieces.every(
    ({ f, lo, hi }, k) =>
      lo === b.pieces[k].lo && hi === b.pieces[k].hi && sameTree(f.tree, b.pieces[k].f.tree),
  )
