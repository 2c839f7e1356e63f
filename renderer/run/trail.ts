import type { RunProgress } from '../../src/studies/solve/run.ts'

export const MOST_POINTS = 600

/** The residuals of a solve under way. */
export type Trail = { x: number; y: number }[]

/** A trail that grows too long keeps the lowest and highest point of each stretch of iterations. */
export function extendTrail(trail: Trail, recent: RunProgress['recent']): Trail {
  const points = [...trail, ...recent.map(({ iteration, residual }) => ({ x: iteration, y: residual }))]
  if (points.length <= MOST_POINTS) return points

  const stretch = (4 * (points[points.length - 1].x + 1)) / MOST_POINTS
  const extremes = new Map<number, Trail>()
  for (const point of points) {
    const index = Math.floor(point.x / stretch)
    const [low, high] = extremes.get(index) ?? [point, point]
    extremes.set(index, [point.y < low.y ? point : low, point.y > high.y ? point : high])
  }
  return [...new Set([...extremes.values()].flat())].sort((a, b) => a.x - b.x)
}
