import type { StatedInequality } from './from-model.ts'
import { brokenLimit } from '../../methods/problem/limits.ts'
import type { Problem } from '../../methods/problem/problem.ts'
import { largest, largestDifference } from '../../maths/vector.ts'
import { adaptive } from '../../methods/adaptive.ts'
import { jumpTo, within, type Beginning, type Method } from '../../methods/method.ts'
import { projection } from '../../methods/problem/projection.ts'
import { DEFAULT_TOLERANCE } from '../../methods/settings.ts'
import { judgeInequality } from './gap.ts'
import { polished } from './polish.ts'

const MOST_RESTARTS = 5
const PATIENCE = 2000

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
  for (let patience = PATIENCE; ;) {
    const stop = yield* within(method, Infinity, patience)
    if (stop !== 'diverged' && brokenLimit(inequality, x))
      yield jumpTo(point, projection(inequality, x), 'polish')
    if (stop !== 'diverged' && (yield* polish(inequality, point))) return 'converged'
    if (stop === 'diverged' || rests.length === MOST_RESTARTS) return stop
    const { deviation } = judgeInequality(inequality, x, shadowPrices)
    if (!deviation || deviation.unbounded) {
      if (stop !== 'iteration-limit') return stop
      // With nowhere to jump to, a slow method goes on.
      rests.push(x.slice())
      patience *= 2
      continue
    }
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

/** A method, with its last digits set if it converges to a point that lacks only those. */
export function* withLastDigits(
  inequality: StatedInequality,
  method: Method,
  { point, tolerance }: Beginning,
): Method {
  const stop = yield* method
  if (stop !== 'converged' || tolerance > DEFAULT_TOLERANCE) return stop
  const count = inequality.names.length
  const { verdict } = judgeInequality(inequality, point.subarray(0, count), point.subarray(count))
  if (verdict !== 'equilibrium') yield* polish(inequality, point)
  return stop
}

/** True if the point is now a solution. */
function* polish(inequality: StatedInequality, point: Float64Array): Method<boolean> {
  const solution = polished(inequality, point)
  if (solution && largestDifference(solution, point) > 0) yield jumpTo(point, solution, 'polish')
  return solution !== null
}
