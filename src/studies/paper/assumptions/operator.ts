/** What can be read off T's formulas, for a market and an inequality alike. */
import type { Game } from '../../../games/game.ts'
import { derivative } from '../../../maths/formula/derivative.ts'
import { enclose } from '../../../maths/formula/enclose.ts'
import { holdsZero, type Interval } from '../../../maths/formula/interval.ts'
import { canJump, contains, type Tree } from '../../../maths/formula/tree.ts'
import type { Inequality } from '../../../methods/problem/inequality.ts'

/** Beyond this many variables T is not written out, and only samples are taken of it. */
const MOST_FORMULAS = 40

/** T's entries, or null if there are too many. */
export const formulasOf = ({ names, form }: Game): Tree[] | null =>
  names.length > MOST_FORMULAS ? null : form.formulas()

/** The least box that holds K. */
export function boxOf({ terms, ball }: Inequality): Interval[] {
  if (ball) return Array.from(ball.center, (c) => ({ lo: c - ball.radius, hi: c + ball.radius }))
  const box: Interval[] = []
  for (const { cost, count } of terms)
    for (let i = 0; i < count; i++) box.push({ lo: count > 1 ? 0 : cost.lo, hi: cost.hi })
  return box
}

/** True if the enclosures show that the formula is defined all over the box, and has no jump. */
export function isContinuousOn(formula: Tree, box: readonly Interval[]): boolean {
  const mayFail = (node: Tree): boolean => {
    if (node.kind !== 'apply') return false
    const [a, b] = node.operands
    const first = (): Interval => enclose(a, box)
    if (node.operator === '/') return holdsZero(enclose(b, box))
    if (node.operator === 'ln') return !(first().lo > 0)
    if (node.operator === 'sqrt') return !(first().lo >= 0)
    if (node.operator !== '^') return false
    if (b.kind === 'number' && Number.isInteger(b.value)) return b.value < 0 && holdsZero(first())
    return b.kind === 'number' && b.value > 0 ? !(first().lo >= 0) : !(first().lo > 0)
  }
  return !canJump(formula) && !contains(formula, mayFail)
}

/** Holds T's Jacobian all over K. Null unless T is shown to be continuous there. */
export function jacobianBounds(game: Game): Interval[][] | null {
  const formulas = formulasOf(game)
  if (!formulas) return null
  const box = boxOf(game)
  if (!formulas.every((formula) => isContinuousOn(formula, box))) return null
  return formulas.map((formula) => box.map((_, j) => enclose(derivative(formula, j), box)))
}
