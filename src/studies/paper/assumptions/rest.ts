import type { Problem } from '../../../methods/problem/problem.ts'
import { largest, largestDifference } from '../../../maths/vector.ts'
import type { PaperParameters } from '../../../methods/paper.ts'

/** Whether the point rests only because of α: a step from it with α = 1 goes much further than the run's own. */
export function isHeldByAlpha(
  problem: Problem,
  point: Float64Array,
  { step, alpha }: PaperParameters,
): boolean {
  const slope = new Float64Array(problem.size)
  problem.operator(point, slope)
  const target = point.map((x, i) => x - step * problem.metric[i] * slope[i])
  const move = (weight: number): number => {
    const next = point.slice()
    problem.prox(target, weight, next)
    return largestDifference(point, next)
  }
  return move(step) > 2 * move(step * alpha) + 1e-12 * largest(point)
}
