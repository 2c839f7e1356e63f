import { brokenLimit, fitShadowPrices } from '../../../methods/problem/limits.ts'
import type { Problem } from '../../../methods/problem/problem.ts'
import { largest, largestDifference } from '../../../maths/vector.ts'
import { adaptive } from '../../../methods/adaptive.ts'
import { jumpTo, within, type Beginning, type Method } from '../../../methods/method.ts'
import { projection } from '../../../methods/problem/projection.ts'
import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import { localSolution } from '../../../verdict/local-solution.ts'
import { curveAlong, fall, lossesAt, type Programme } from '../../../verdict/programme.ts'
import type { Industry } from '../industry.ts'
import { isOneEquation } from './one-equation.ts'
import { patternOf, polish } from './polish.ts'
import { replyOf, variablesOf } from '../verdict/reply.ts'
import { situationAt } from '../situation.ts'

/** With more owners than this, an iterate is a round and not a move. */
const FEW = 10
const LONGEST_CYCLE = 64
/** Rounds allowed for the moves to halve while they gain, and to shrink by a tenth once they only refine. */
const PATIENCE = { gaining: 500, refining: 30 }
/** A move that gains nothing measurable is taken only if it is this small, so that ties do not make owners wander. */
const REFINEMENT = 1e-3

interface Round {
  /** Whether any owner had a gain to take, and whether any had one without limit. */
  gained: boolean
  unbounded: boolean
  /** The largest move, relative to the point. */
  move: number
}

/** Owners move in turn to their global best replies. Under linear demand this climbs a potential, and cannot cycle. */
export function* bestReplies(industry: Industry, problem: Problem, beginning: Beginning): Method {
  const stop = yield* takeTurns(industry, problem, beginning)
  if (industry.constraints.length === 0) return stop
  // The moves leave the shadow prices behind.
  const state = beginning.point.slice()
  state.set(fitShadowPrices(industry, state), industry.sales.length)
  if (largestDifference(state, beginning.point) > 0) yield jumpTo(beginning.point, state, 'polish')
  return stop
}

function* takeTurns(industry: Industry, problem: Problem, beginning: Beginning): Method {
  const { point, tolerance } = beginning
  // No one owner can mend a broken quota.
  if (brokenLimit(industry, point)) yield* within(adaptive(problem, beginning), Infinity, PATIENCE.gaining)
  if (brokenLimit(industry, point)) yield jumpTo(point, projection(industry, point), 'polish')
  if (brokenLimit(industry, point)) return 'failed'
  const recent: Float64Array[] = []
  let [record, since] = [Infinity, 0]
  // Among n firms, replies need some n² rounds for what one equation gives at once.
  const isCrowded = industry.owners.length > FEW && isOneEquation(industry)
  const polished = new Set<string>()
  for (;;) {
    const pattern = patternOf(industry, point)
    const { gained, unbounded, move } = yield* round(industry, point)
    ;[record, since] = move < record * (gained ? 0.5 : 0.9) ? [move, 0] : [record, since + 1]
    if (!gained && (move <= tolerance || since > PATIENCE.refining))
      return unbounded ? 'diverged' : 'converged'
    const closeness = 1e-9 * move * largest(point)
    if (gained && recent.some((earlier) => largestDifference(earlier, point) <= closeness)) return 'cycled'
    if (since > PATIENCE.gaining) return 'iteration-limit'
    if (recent.push(point.slice()) > LONGEST_CYCLE) recent.shift()
    if (isCrowded && pattern === patternOf(industry, point) && !polished.has(pattern)) {
      polished.add(pattern)
      yield* polish(industry, point)
    }
  }
}

/** Each owner moves once. One whose profit has no maximum stays. */
export function* round(industry: Industry, state: Float64Array): Method<Round> {
  const outcome = { gained: false, unbounded: false, move: 0 }
  const next = state.slice()
  const sales = next.subarray(0, industry.sales.length)
  let situation = situationAt(industry, next)
  for (const owner of industry.owners) {
    const { programme, improvement } = replyOf(industry, owner, situation)
    const gains = improvement.status === 'found'
    if (gains && improvement.unbounded) {
      outcome.unbounded = true
      continue
    }
    outcome.gained ||= gains
    const target = gains ? improvement.best : refined(programme, improvement.best)
    const distance = largestDifference(target, programme.current)
    if (distance === 0) continue
    outcome.move = Math.max(outcome.move, distance / Math.max(situation.size, largest(target)))
    variablesOf(owner).forEach((i, j) => (sales[i] = target[j]))
    situation = situationAt(industry, next)
    if (industry.owners.length <= FEW) yield jumpTo(state, sales, 'best-reply')
  }
  if (largestDifference(sales, state) > 0) yield jumpTo(state, sales, 'best-reply')
  return outcome
}

/** A gain of 1e-9 fixes five digits. The nearby optimum has the rest. */
function refined(programme: Programme, best: Float64Array): Float64Array {
  const { current, slope, size } = programme
  const reach = REFINEMENT * size
  const question = {
    center: current[0],
    slope: slope[0],
    stiffness: 0,
    from: current[0] - reach,
    to: current[0] + reach,
  }
  const nearby =
    current.length === 1
      ? Float64Array.of(globalMinimum(curveAlong(programme, 0), question, current[0]).argument)
      : (convergedPoint(programme) ?? best)
  const { value, error } = fall(lossesAt(programme, current), lossesAt(programme, nearby))
  const isHarmless = value + error >= -programme.allowance.fixed / 4
  return largestDifference(nearby, current) < reach / 2 && isHarmless ? nearby : current
}

/** Null on a kink in demand. */
function convergedPoint(programme: Programme): Float64Array | null {
  const { point, stop } = localSolution(programme, programme.current)
  return stop === 'converged' ? point : null
}
