import { brokenLimit } from '../inequality/limits.ts'
import type { Problem } from '../inequality/problem.ts'
import { adaptive } from '../methods/adaptive.ts'
import { within, type Beginning, type Method } from '../methods/method.ts'
import { DEFAULT_TOLERANCE } from '../methods/settings.ts'
import { isConvex } from '../scalar/convexity.ts'
import { bestReplies, round } from './best-reply.ts'
import type { Industry } from './industry.ts'
import { judge } from './judge.ts'
import { isOneEquation } from './one-equation.ts'
import { hasKinkedDemand, patternOf, polish } from './polish.ts'

/** Iterations of the adaptive method before one equation in Q takes over. */
const BEFORE_ONE_EQUATION = 500
/** Iterations allowed for its residual to halve: where it is known to converge, and where it is not. */
const PATIENCE = { convex: 5000, otherwise: 100 }
const MOST_RETURNS = 6

/**
 * `auto` for a market: the adaptive Golden Ratio Algorithm, then, while the verdict refutes the point, a round of
 * best replies and a polish. If that keeps returning to one pattern, best replies alone go on.
 */
export function* automatic(
  industry: Industry,
  problem: Problem,
  beginning: Beginning,
  firstStep?: number,
): Method {
  const { point, tolerance } = beginning
  const isRegular = !hasKinkedDemand(industry) && industry.terms.every(({ cost }) => isConvex(cost))
  const stop = yield* within(
    adaptive(problem, beginning, firstStep),
    isOneEquation(industry) ? BEFORE_ONE_EQUATION : Infinity,
    isRegular ? PATIENCE.convex : PATIENCE.otherwise,
  )
  if (stop === 'diverged' && judge(industry, point).finding.deviation?.unbounded) return stop
  if (stop !== 'converged' || tolerance > DEFAULT_TOLERANCE) yield* polish(industry, point)

  const returns = new Map<string, number>()
  while (judge(industry, point).finding.verdict === 'not-equilibrium') {
    const pattern = patternOf(industry, point)
    const count = (returns.get(pattern) ?? 0) + 1
    returns.set(pattern, count)
    if (count > MOST_RETURNS || brokenLimit(industry, point))
      return yield* bestReplies(industry, problem, { point, tolerance })
    const { gained, unbounded } = yield* round(industry, point)
    if (!gained) return unbounded ? 'diverged' : 'failed'
    yield* polish(industry, point)
  }
  return 'converged'
}
