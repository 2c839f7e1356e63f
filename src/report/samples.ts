import { differs, type Curve } from '../scalar/curve.ts'
import type { Smooth } from '../scalar/smooth.ts'

const STEPS = 120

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
  return places.map((x) => ({ x, y: Number.isFinite(f(x)) ? f(x) : null }))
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
