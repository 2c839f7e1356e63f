import { isConvex } from '../../maths/scalar/convexity.ts'
import { adaptive } from '../../methods/adaptive.ts'
import { bestReplies } from '../../methods/best-reply.ts'
import type { Phase } from '../../methods/iterate.ts'
import { within, type Beginning, type Method, DEFAULT_TOLERANCE, jumpTo } from '../../methods/method.ts'
import { brokenLimit } from '../../methods/problem/limits.ts'
import type { Problem } from '../../methods/problem/problem.ts'
import { Catalogue } from '../catalogue.ts'
import { whyNotExhaustive, searchExhaustively } from './equilibria/exhaustive.ts'
import type { Industry } from './industry.ts'
import { newtonSteps, suitsNewton } from './solving/newton/steps.ts'
import { isOneEquation } from './solving/one-equation.ts'
import { patternOf, polish } from './solving/polish.ts'
import { round, repliesOf } from './solving/round.ts'
import { suitsShakeout, shakeout } from './solving/shakeout.ts'
import { hasKinkedDemand } from './solving/smooth-demand.ts'
import { judge } from './verdict/judge.ts'

/** A market with more variables than this goes straight to Newton's method, if that suits it. */
const SMALL = 20
/** Iterations of the adaptive method before Newton's takes over. */
const BEFORE_NEWTON = 1000
/** Iterations allowed for its residual to halve: where it is known to converge, and where it is not. */
const PATIENCE = { convex: 5000, otherwise: 100 }
const MOST_RETURNS = 6
/** About a second's work. */
const SEARCH_STEPS = 3000

export function firstChoice(industry: Industry): Phase {
  if (suitsShakeout(industry)) return 'polish'
  return industry.names.length > SMALL && suitsNewton(industry) ? 'newton' : 'adaptive'
}

/**
 * `auto` for a market, in order:
 * 1. the first-order conditions, by Golden Ratio or Newton steps, or a shakeout among many firms with fixed costs;
 * 2. while the verdict refutes the point, a round of best replies and a polish;
 * 3. if that keeps returning to one pattern, best replies alone;
 * 4. if those circle in a small market, the exhaustive search.
 */
export function* route(
  industry: Industry,
  problem: Problem,
  beginning: Beginning,
  firstStep?: number,
): Method {
  const stop = yield* localRoute(industry, problem, beginning, firstStep)
  if ((stop !== 'cycled' && stop !== 'iteration-limit') || whyNotExhaustive(industry)) return stop
  const catalogue = new Catalogue(industry)
  const search = searchExhaustively(industry, catalogue)
  for (let step = 0; step < SEARCH_STEPS && catalogue.states.length === 0 && !search.next().done; step++)
    yield
  const found = catalogue.states.at(0)
  if (found) yield jumpTo(beginning.point, found, 'search')
  return found ? 'converged' : stop
}

/** Steps 1 to 3. */
export function* localRoute(
  industry: Industry,
  problem: Problem,
  beginning: Beginning,
  firstStep?: number,
): Method {
  const { point, tolerance } = beginning
  const stop = yield* firstOrder(industry, problem, beginning, firstStep)
  if (stop === 'diverged' && (yield* judge(industry, point)).finding.deviation?.unbounded) return stop
  // On a kink in demand, steps shrink to nothing short of the solution.
  const isStuck =
    stop === 'converged' &&
    hasKinkedDemand(industry) &&
    (yield* judge(industry, point)).finding.verdict !== 'equilibrium'
  if (stop !== 'converged' || tolerance > DEFAULT_TOLERANCE || isStuck) yield* polish(industry, point)

  const returns = new Map<string, number>()
  while ((yield* judge(industry, point)).finding.verdict === 'not-equilibrium') {
    const pattern = patternOf(industry, point)
    const count = (returns.get(pattern) ?? 0) + 1
    returns.set(pattern, count)
    if (count > MOST_RETURNS || brokenLimit(industry, point)) {
      const end = yield* bestReplies(industry, repliesOf(industry), problem, { point, tolerance })
      return (yield* judge(industry, point)).finding.verdict === 'equilibrium' ? 'converged' : end
    }
    const { gained, unbounded } = yield* round(industry, point)
    if (!gained) return unbounded ? 'diverged' : 'failed'
    yield* polish(industry, point)
  }
  return 'converged'
}

function* firstOrder(industry: Industry, problem: Problem, beginning: Beginning, firstStep?: number): Method {
  if (suitsShakeout(industry)) {
    yield* shakeout(industry, beginning.point)
    return 'converged'
  }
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
