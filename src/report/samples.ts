import { differs, type Curve } from '../maths/scalar/curve.ts'
import type { Smooth } from '../maths/scalar/smooth.ts'
import { finiteOrNull } from '../maths/vector.ts'

const STEPS = 120
export const MOST_CORNERS = 600

/** A null breaks the line. */
export interface Point {
  x: number
  y: number | null
}

export function sample(
  f: (x: number) => number,
  lo: number,
  hi: number,
  also: number[] = [],
  steps = STEPS,
): Point[] {
  const grid = Array.from({ length: steps }, (_, k) => lo + ((hi - lo) * k) / steps)
  const places = [...new Set([...grid, hi, ...also.filter((x) => x > lo && x < hi)])].sort((a, b) => a - b)
  return places.map((x) => ({ x, y: finiteOrNull(f(x)) }))
}

/** Piece by piece up to `reach`, so that kinks are sharp and no line crosses a jump. */
export function sampleCurve(
  curve: Curve,
  reach: number,
  value: (f: Smooth, x: number) => number,
  also: number[] = [],
): Point[] {
  const points: Point[] = []
  for (const { f, lo, hi } of curve.pieces.filter((piece) => piece.lo <= reach)) {
    const to = Math.min(hi, reach)
    const steps = Math.ceil((STEPS * (to - lo)) / (Math.min(curve.hi, reach) - curve.lo)) || 0
    const part = sample((x) => value(f, x), lo, to, also, steps)
    const last = points.at(-1)
    if (last && differs(last.y ?? NaN, part[0].y ?? NaN)) points.push({ x: lo, y: null })
    points.push(...part)
  }
  return points
}

/** Steps side by side, thinned to about `most` corners. */
export function staircase(
  steps: { width: number; cost: number }[],
  from: number,
  to = Infinity,
  most = MOST_CORNERS,
): Point[] {
  const points: Point[] = []
  let x = from
  for (const { width, cost } of steps) {
    if (x >= to) break
    points.push({ x, y: finiteOrNull(cost) }, { x: (x = Math.min(x + width, to)), y: finiteOrNull(cost) })
  }
  const stride = Math.ceil(points.length / most)
  return points.filter((_, k) => k % stride === 0 || k === points.length - 1)
}
