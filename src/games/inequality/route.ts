import { largest, largestDifference } from '../../maths/vector.ts'
import { adaptive } from '../../methods/adaptive.ts'
import { jumpTo, within, type Beginning, type Method } from '../../methods/method.ts'
import { brokenLimit } from '../../methods/problem/limits.ts'
import type { Problem } from '../../methods/problem/problem.ts'
import { projection } from '../../methods/problem/projection.ts'
import type { StatedInequality } from './from-model.ts'
import { judgeInequality, isSolution } from './gap.ts'
import { polishSolution } from './polish.ts'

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
  const x = point.subarray(0, inequality.names.length)
  const rests: Float64Array[] = []
  let method = adaptive(problem, beginning, firstStep)
  for (let patience = PATIENCE; ;) {
    const stop = yield* within(method, Infinity, patience)
    if (stop !== 'diverged' && brokenLimit(inequality, x))
      yield jumpTo(point, yield* projection(inequality, x), 'polish')
    if (stop !== 'diverged' && (yield* polishSolution(inequality, point))) return 'converged'
    if (stop === 'diverged' || rests.length === MOST_RESTARTS) return stop
    const { deviation } = (yield* judgeInequality(inequality, point)).finding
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
    if (yield* isSolution(inequality, point)) return 'converged'
    method = adaptive(problem, { point, tolerance })
  }
}
