import type { StatedInequality } from '../inequality/from-model.ts'
import { brokenLimit } from '../inequality/limits.ts'
import type { Problem } from '../inequality/problem.ts'
import { largest, largestDifference } from '../inequality/vector.ts'
import { adaptive } from '../methods/adaptive.ts'
import { jumpTo, within, type Beginning, type Method } from '../methods/method.ts'
import { projection } from '../methods/projection.ts'
import { exactZeros, judgeInequality } from './gap.ts'

const MOST_RESTARTS = 5
const PATIENCE = 10_000

/**
 * `auto` for an inequality. With nonconvex h the adaptive method can rest at a point that is no solution, so it
 * starts again from the point that refutes it.
 */
export function* withRestarts(
  inequality: StatedInequality,
  problem: Problem,
  beginning: Beginning,
  firstStep?: number,
): Method {
  const { point, tolerance } = beginning
  const count = inequality.names.length
  const [x, shadowPrices] = [point.subarray(0, count), point.subarray(count)]
  const rests: Float64Array[] = []
  let method = adaptive(problem, beginning, firstStep)
  for (;;) {
    const stop = yield* within(method, Infinity, PATIENCE)
    if (stop !== 'diverged' && brokenLimit(inequality, x))
      yield jumpTo(point, projection(inequality, x), 'polish')
    const exact = exactZeros(inequality, x, shadowPrices)
    if (exact) yield jumpTo(point, exact, 'polish')
    const { verdict, deviation } = judgeInequality(inequality, x, shadowPrices)
    if (verdict === 'equilibrium') return 'converged'
    if (stop === 'diverged' || !deviation || deviation.unbounded || rests.length === MOST_RESTARTS)
      return stop
    if (rests.some((rest) => largestDifference(rest, x) <= 1e-6 * largest(x))) return stop
    rests.push(x.slice())
    const moves = new Map(deviation.moves.map(({ name, to }) => [name, to]))
    yield jumpTo(
      point,
      x.map((value, i) => moves.get(inequality.names[i]) ?? value),
      'best-reply',
    )
    // A solution on a constraint may have no shadow price that would hold the method there.
    if (judgeInequality(inequality, x, shadowPrices).verdict === 'equilibrium') return 'converged'
    method = adaptive(problem, { point, tolerance })
  }
}
