/** Nonlinear least squares in a few bounded unknowns: Levenberg (1944) and Marquardt (1963). */
import { solveLinear } from './elimination.ts'
import { dot, sumOf } from './vector.ts'

const MOST_STEPS = 200
const NUDGE = 1e-5
/** A direction in which the residuals move less than this, beside the others, is one that they do not see. */
const UNSEEN = 1e-7

export type Residuals = (point: number[]) => number[]

export interface Bounds {
  lo: number
  hi: number
}

/** A row for each unknown. */
function slopesAt(residuals: Residuals, point: number[]): Float64Array[] {
  return point.map((_, i) => {
    const [below, above] = [-NUDGE, NUDGE].map((step) =>
      residuals(point.map((x, k) => (k === i ? x + step : x))),
    )
    return Float64Array.from(above, (value, r) => (value - below[r]) / (2 * NUDGE))
  })
}

/** How many of the unknowns the residuals pin down near a point. */
export function rankAt(residuals: Residuals, point: number[]): number {
  const basis: Float64Array[] = []
  for (const slopes of slopesAt(residuals, point)) {
    const rest = basis.reduce((left, unit) => {
      const along = dot(left, unit)
      return left.map((value, r) => value - along * unit[r])
    }, slopes)
    const length = Math.sqrt(dot(rest, rest))
    if (length > UNSEEN * Math.max(1, Math.sqrt(dot(slopes, slopes))))
      basis.push(rest.map((value) => value / length))
  }
  return basis.length
}

/** The local minimum of the sum of squares that is reached from `start`. Residuals must be defined just past the bounds. */
export function leastSquares(
  residuals: Residuals,
  start: number[],
  bounds: Bounds[],
): { point: number[]; sum: number } {
  const sumAt = (point: number[]) => sumOf(residuals(point), (value) => value ** 2)
  let [point, sum, damping] = [start, sumAt(start), 1e-3]
  for (let step = 0; step < MOST_STEPS && sum > 1e-30 && damping < 1e8; step++) {
    const [slopes, values] = [slopesAt(residuals, point), residuals(point)]
    const descent = slopes.map((row) => -dot(row, values))
    // An unknown that presses against its bound is held there.
    const free = [...point.keys()].filter((i) => point[i] !== (descent[i] > 0 ? bounds[i].hi : bounds[i].lo))
    const normal = free.map((i) =>
      Float64Array.from(free, (k) => dot(slopes[i], slopes[k]) * (i === k ? 1 + damping : 1)),
    )
    const moves = solveLinear(
      normal,
      Float64Array.from(free, (i) => descent[i]),
    )
    const next = point.map((x, i) =>
      free.includes(i) ? Math.min(bounds[i].hi, Math.max(bounds[i].lo, x + moves[free.indexOf(i)])) : x,
    )
    if (next.every((x, i) => Math.abs(x - point[i]) < 1e-14)) break
    const trial = sumAt(next)
    if (trial < sum) [point, sum, damping] = [next, trial, damping / 10]
    else damping = Math.max(10 * damping, 1e-4)
  }
  return { point, sum }
}
