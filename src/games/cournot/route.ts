import { brokenLimit } from '../../methods/problem/limits.ts'
import type { Problem } from '../../methods/problem/problem.ts'
import { adaptive } from '../../methods/adaptive.ts'
import type { Phase } from '../../methods/iterate.ts'
import { within, type Beginning, type Method } from '../../methods/method.ts'
import { DEFAULT_TOLERANCE } from '../../methods/settings.ts'
import { isConvex } from '../../maths/scalar/convexity.ts'
import { bestReplies, round } from './solving/round.ts'
import type { Industry } from './industry.ts'
import { judge } from './verdict/judge.ts'
import { newtonSteps, suitsNewton } from './solving/newton/steps.ts'
import { isOneEquation } from './solving/one-equation.ts'
import { patternOf, polish } from './solving/polish.ts'
import { hasKinkedDemand } from './solving/smooth-demand.ts'

/** A market with more variables than this goes straight to Newton's method, if that suits it. */
const SMALL = 20
/** Iterations of the adaptive method before Newton's takes over. */
const BEFORE_NEWTON = 1000
/** Iterations allowed for its residual to halve: where it is known to converge, and where it is not. */
const PATIENCE = { convex: 5000, otherwise: 100 }
const MOST_RETURNS = 6

export function firstChoice(industry: Industry): Phase {
  return industry.names.length > SMALL && suitsNewton(industry) ? 'newton' : 'adaptive'
}

/**
 * `auto` for a market: the first-order conditions, then, while the verdict refutes the point, a round of best
 * replies and a polish. If that keeps returning to one pattern, best replies alone go on.
 */
export function* automatic(
  industry: Industry,
  problem: Problem,
  beginning: Beginning,
  firstStep?: number,
): Method {
  const { point, tolerance } = beginning
  const stop = yield* firstOrder(industry, problem, beginning, firstStep)
  if (stop === 'diverged' && judge(industry, point).finding.deviation?.unbounded) return stop
  if (stop !== 'converged' || tolerance > DEFAULT_TOLERANCE) yield* polish(industry, point)

  const returns = new Map<string, number>()
  while (judge(industry, point).finding.verdict === 'not-equilibrium') {
    const pattern = patternOf(industry, point)
    const count = (returns.get(pattern) ?? 0) + 1
    returns.set(pattern, count)
    if (count > MOST_RETURNS || brokenLimit(industry, point)) {
      const end = yield* bestReplies(industry, problem, { point, tolerance })
      return judge(industry, point).finding.verdict === 'equilibrium' ? 'converged' : end
    }
    const { gained, unbounded } = yield* round(industry, point)
    if (!gained) return unbounded ? 'diverged' : 'failed'
    yield* polish(industry, point)
  }
  return 'converged'
}

function* firstOrder(industry: Industry, problem: Problem, beginning: Beginning, firstStep?: number): Method {
  const isRegular = !hasKinkedDemand(industry) && industry.terms.every(({ cost }) => isConvex(cost))
  const patience = isRegular ? PATIENCE.convex : PATIENCE.otherwise
  const exact = { point: beginning.point, tolerance: Math.min(beginning.tolerance, DEFAULT_TOLERANCE) }
  if (firstChoice(industry) === 'adaptive') {
    const hasSuccessor = suitsNewton(industry) || isOneEquation(industry)
    const stop = yield* within(
      adaptive(problem, beginning, firstStep),
      hasSuccessor ? BEFORE_NEWTON : Infinity,
      patience,
    )
    if (stop !== 'iteration-limit' || !suitsNewton(industry)) return stop
  }
  if (yield* newtonSteps(industry, problem, exact)) return 'converged'
  return yield* within(adaptive(problem, exact), Infinity, patience)
}
