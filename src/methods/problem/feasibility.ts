import { LIMITS } from '../../input/limits.ts'
import { refuse } from '../../input/mistake.ts'
import type { ModelReader } from '../../input/reader.ts'
import { type Inequality, withinBounds, type LinearConstraint } from './inequality.ts'
import { meetsBall, slackOf, canSatisfy } from './limits.ts'

/** Refuses the first constraint that leaves K empty. */
export function requireFeasible(reader: ModelReader, inequality: Inequality): void {
  const { constraints, terms, start } = inequality
  if (constraints.length === 0) return
  const least = withinBounds(terms, new Float64Array(start.length))
  if (constraints.every((constraint) => meetsBall(inequality, constraint) && slackOf(constraint, least) >= 0))
    return
  if (terms.length * start.length > LIMITS.model.tableau) {
    const cause =
      'The least outputs break a constraint, and the model is too large to test whether any others meet it.'
    refuse(['constraints'], cause, 'Raise the limit, lower the mins, or group the smallest firms.')
  }
  if (
    constraints.every((constraint) => meetsBall(inequality, constraint)) &&
    canSatisfy(inequality, constraints)
  )
    return
  const fails = (constraint: LinearConstraint, k: number): boolean =>
    !meetsBall(inequality, constraint) || !canSatisfy(inequality, constraints.slice(0, k + 1))
  const k = constraints.findIndex(fails)
  if (k >= 0) {
    const others = [
      inequality.ball ? 'the ball' : 'the bounds',
      ...constraints.slice(0, k).map(({ name }) => name),
    ]
    const cause = `No point satisfies ${constraints[k].name} together with ${others.join(' and ')}.`
    reader.note(['constraints', k, 'limit'], cause, 'Raise the limit, or widen the others.')
  }
  reader.finish()
}
