import { MOST_VARIABLES } from '../maths/boxes/maximise.ts'
import { maximiseOnOrthant } from '../maths/boxes/rays.ts'
import { plus, times, ZERO, substitute, minus, apply } from '../maths/formula/build.ts'
import { type Tree, constant, variable } from '../maths/formula/tree.ts'
import { clamp } from '../maths/scalar/bisect.ts'
import { sumOf } from '../maths/vector.ts'
import { type Work, quietly } from '../maths/work.ts'
import { type Programme, membersOf, ROUNDING } from './programme.ts'

const MOST_COMBINATIONS = 256

/** A programme of a few variables, whatever its formulas, as a search of boxes for each combination of pieces. */
export function* searchBoxes(
  programme: Programme,
  before: number[],
  consider: (y: Float64Array, isUnbounded: boolean) => void,
): Work<{ bound: number; tried: number }> {
  const { terms, sums, slope, joint, constraints, current, allowance, size } = programme
  const parts = [...terms.map((term) => ({ members: membersOf(term), loss: term.cost })), ...sums]
  const count = parts.reduce((product, { loss }) => product * loss.pieces.length, 1)
  if (current.length > MOST_VARIABLES || count > MOST_COMBINATIONS) return { bound: Infinity, tried: 0 }

  const weighted = (weights: Float64Array): Tree =>
    weights.reduce((sum, a, i) => plus(sum, times(constant(a), variable(i))), ZERO)
  const totalOver = (members: number[]): Tree => members.map(variable).reduce(plus)
  const common = plus(
    weighted(slope),
    joint ? substitute(joint.formula, (c) => totalOver(sums[c].members)) : ZERO,
  )
  const rounding = ROUNDING * sumOf(before, Math.abs)
  const level = -sumOf(before, (loss) => loss) - rounding
  let [bound, tried] = [0, 0]
  for (let combination = 0; combination < count; combination++) {
    const box = terms.flatMap((term) =>
      membersOf(term).map(() => ({ lo: term.count > 1 ? 0 : term.cost.lo, hi: term.cost.hi })),
    )
    const limits = constraints.map(({ coefficients, limit }) =>
      minus(constant(limit), weighted(coefficients)),
    )
    let [loss, digits] = [common, combination]
    for (const {
      members,
      loss: { pieces },
    } of parts) {
      const { f, lo, hi } = pieces[digits % pieces.length]
      const total = totalOver(members)
      digits = Math.floor(digits / pieces.length)
      loss = plus(
        loss,
        substitute(f.tree, () => total),
      )
      // The members of a total are never negative.
      for (const i of members)
        box[i] = { lo: Math.max(box[i].lo, members.length > 1 ? 0 : lo), hi: Math.min(box[i].hi, hi) }
      if (members.length > 1 && lo > 0) limits.push(minus(total, constant(lo)))
      if (members.length > 1 && hi > 0 && hi < Infinity) limits.push(minus(constant(hi), total))
    }
    if (box.some(({ lo, hi }) => lo > hi)) continue
    const answer = yield* quietly(
      maximiseOnOrthant({
        objective: apply('negate', loss),
        box,
        constraints: limits,
        current: box.map(({ lo, hi }, i) => clamp(current[i], lo, hi)),
        level,
        tolerance: allowance.fixed,
        scales: Array.from(current, (y) => Math.max(Math.abs(y), size / 16)),
        effort: 1 / Math.sqrt(count),
      }),
    )
    if (answer.status === 'found') consider(Float64Array.from(answer.best), answer.unbounded)
    ;[bound, tried] = [Math.max(bound, answer.bound), tried + answer.tried]
    if (answer.unbounded) break
  }
  return { bound, tried }
}
