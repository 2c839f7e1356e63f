import { isNegativeDefinite, solveLinear } from '../elimination.ts'
import type { Interval } from '../formula/interval.ts'
import { clamp } from '../scalar/bisect.ts'
import { dot, sumOf } from '../vector.ts'

const ROUNDS = 4
const ROUNDING = 64 * Number.EPSILON

/** An upper bound on ⟨slope, u⟩ + ⟨u, curvature u⟩ / 2 over a bounded box, and a point that comes near it. */
export function quadraticBound(
  slope: readonly number[],
  curvature: readonly number[][],
  box: readonly Interval[],
): { bound: number; point: number[] } {
  // What keeps it from being concave is taken off the diagonal, and bounded by its chord: u² ≤ (lo + hi) u − lo hi.
  const isConcave = isNegativeDefinite(curvature)
  const excess = curvature.map((row, i) =>
    isConcave ? 0 : Math.max(0, row[i] + sumOf(row, (entry, j) => (j === i ? 0 : Math.abs(entry)))),
  )
  const concave = curvature.map((row, i) => row.map((entry, j) => (j === i ? entry - excess[i] : entry)))
  const tilt = slope.map((entry, i) => entry + (excess[i] * (box[i].lo + box[i].hi)) / 2)
  const point = concaveMaximum(tilt, concave, box)
  // A concave function lies below its tangent at any point.
  const bound = sumOf(box, ({ lo, hi }, i) => {
    const bend = dot(concave[i], point)
    const tangent = tilt[i] + bend
    const terms =
      Math.abs(slope[i]) + (hi - lo) * (excess[i] + sumOf(concave[i], Math.abs) * largestOf(point))
    return (
      point[i] * (tilt[i] + bend / 2) +
      Math.max(tangent * (lo - point[i]), tangent * (hi - point[i])) -
      (excess[i] * lo * hi) / 2 +
      ROUNDING * terms * (hi - lo)
    )
  })
  return { bound, point }
}

const largestOf = (point: number[]): number => Math.max(0, ...point.map(Math.abs))

/** Moves one variable at a time, then all those that are off their bounds together. */
function concaveMaximum(slope: number[], curvature: number[][], box: readonly Interval[]): number[] {
  const point = box.map(({ lo, hi }) => clamp(0, lo, hi))
  const slopeOf = (i: number): number => slope[i] + dot(curvature[i], point)
  for (let round = 0; round < ROUNDS; round++) {
    const before = point.slice()
    box.forEach(({ lo, hi }, i) => {
      const move = slopeOf(i) / Math.abs(curvature[i][i])
      if (!Number.isNaN(move)) point[i] = clamp(point[i] + move, lo, hi)
    })
    const free = [...point.keys()].filter((i) => point[i] > box[i].lo && point[i] < box[i].hi)
    if (free.length > 1) {
      const rows = free.map((i) => free.map((j) => -curvature[i][j]))
      const move = solveLinear(rows, free.map(slopeOf))
      const room = free.map((i, k) => Math.abs(((move[k] > 0 ? box[i].hi : box[i].lo) - point[i]) / move[k]))
      const share = Math.min(1, ...room)
      if (move.every(Number.isFinite))
        free.forEach((i, k) => (point[i] = clamp(point[i] + share * move[k], box[i].lo, box[i].hi)))
    }
    if (point.every((x, i) => Math.abs(x - before[i]) < 1e-12)) break
  }
  return point
}
