import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import { largest, largestDifference } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import type { Replies, Round } from '../../../methods/best-reply.ts'
import { jumpTo, type Method } from '../../../methods/method.ts'
import { localSolution } from '../../../verdict/local-solution.ts'
import { curveAlong, fall, lossesAt, type Programme } from '../../../verdict/programme.ts'
import type { Industry } from '../industry.ts'
import { situationAt } from '../situation.ts'
import { replyOf, variablesOf } from '../verdict/reply.ts'
import { isOneEquation } from './one-equation.ts'
import { patternOf, polish } from './polish.ts'

/** With more owners than this, an iterate is a round and not a move. */
const FEW = 10
/** A move that gains nothing measurable is taken only if it is this small, so that ties do not make owners wander. */
const REFINEMENT = 1e-3

export function repliesOf(industry: Industry): Replies {
  // Among n firms, replies need some n² rounds for what one equation gives at once.
  const isCrowded = industry.owners.length > FEW && isOneEquation(industry)
  const shortcut: Replies['shortcut'] = {
    patternAt: (point) => patternOf(industry, point),
    jump: (point) => polish(industry, point),
  }
  return { round: (point) => round(industry, point), ...(isCrowded && { shortcut }) }
}

export function* round(industry: Industry, state: Float64Array, order = industry.owners): Method<Round> {
  const outcome = { gained: false, unbounded: false, move: 0 }
  const next = state.slice()
  const sales = next.subarray(0, industry.sales.length)
  let situation = situationAt(industry, next)
  for (const owner of order) {
    const { programme, improvement } = yield* replyOf(industry, owner, situation)
    const gains = improvement.status === 'found'
    if (gains && improvement.unbounded) {
      outcome.unbounded = true
      continue
    }
    outcome.gained ||= gains
    const target = gains ? improvement.best : yield* refined(programme, improvement.best)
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
function* refined(programme: Programme, best: Float64Array): Work<Float64Array> {
  const { current, slope, size } = programme
  const reach = REFINEMENT * size
  const question = {
    center: current[0],
    slope: slope[0],
    stiffness: 0,
    from: current[0] - reach,
    to: current[0] + reach,
  }
  const local = current.length > 1 ? yield* localSolution(programme, current) : null
  // On a kink in demand the local search does not converge.
  const nearby = !local
    ? Float64Array.of(globalMinimum(curveAlong(programme, 0), question, current[0]).argument)
    : local.stop === 'converged'
      ? local.point
      : best
  const { value, error } = fall(lossesAt(programme, current), lossesAt(programme, nearby))
  const isHarmless = value + error >= -programme.allowance.fixed / 4
  return largestDifference(nearby, current) < reach / 2 && isHarmless ? nearby : current
}
