/** What can be read off T's formulas, for a market and an inequality alike. */
import { minus, plus, substitute, times, ZERO } from '../../../maths/formula/build.ts'
import { derivative } from '../../../maths/formula/derivative.ts'
import { enclose } from '../../../maths/formula/enclose.ts'
import { holdsZero, type Interval } from '../../../maths/formula/interval.ts'
import { canJump, canKink, constant, contains, variable, type Tree } from '../../../maths/formula/tree.ts'
import type { StatedInequality } from '../../../games/inequality/from-model.ts'
import { operatorAt, type Inequality } from '../../../methods/problem/inequality.ts'
import type { Industry } from '../../../games/cournot/industry.ts'

export type Stated = Industry | StatedInequality

/** Beyond this many variables T is not written out, and only samples are taken of it. */
const MOST_FORMULAS = 40

/** Whether T is Ax + b. A market's is when every price is linear. */
export function isAffine(stated: Stated): boolean {
  const formulas = 'markets' in stated ? stated.markets.map(({ price }) => price) : (stated.formulas ?? [])
  return formulas.every(
    (formula) => !canKink(formula) && formulas.every((_, j) => derivative(formula, j).kind === 'number'),
  )
}

/** T's entries, or null if there are too many. */
export function formulasOf(stated: Stated): Tree[] | null {
  if (stated.names.length > MOST_FORMULAS) return null
  if ('markets' in stated) return marketFormulas(stated)
  const offset = operatorAt(stated, new Float64Array(stated.names.length))
  const rowOf = (row: Float64Array, i: number): Tree =>
    row.reduce((sum, a, j) => plus(sum, times(constant(a), variable(j))), constant(offset[i]))
  return stated.formulas ?? stated.matrix?.map(rowOf) ?? null
}

/** The formulas that `operatorOf` computes. */
function marketFormulas({ markets, sales, owners }: Industry): Tree[] {
  const soldIn = (m: number, owner?: number): Tree =>
    sales.reduce(
      (sum, sale, i) =>
        sale.market === m && sale.owner === (owner ?? sale.owner) ? plus(sum, variable(i)) : sum,
      ZERO,
    )
  const inSales = (ofTotals: Tree): Tree => substitute(ofTotals, (m) => soldIn(m))
  return sales.map(({ market, owner, delivery }) =>
    markets.reduce(
      (entry, { net }, k) => {
        const exposure = times(constant(owners[owner].conduct), soldIn(k, owner))
        return minus(entry, times(exposure, inSales(derivative(net, market))))
      },
      minus(constant(delivery), inSales(markets[market].net)),
    ),
  )
}

/** The least box that holds K. */
export function boxOf({ terms, ball }: Inequality): Interval[] {
  if (ball) return Array.from(ball.center, (c) => ({ lo: c - ball.radius, hi: c + ball.radius }))
  return terms.flatMap(({ cost, count }) =>
    Array.from({ length: count }, () => ({ lo: count > 1 ? 0 : cost.lo, hi: cost.hi })),
  )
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
export function jacobianBounds(stated: Stated): Interval[][] | null {
  const [formulas, box] = [formulasOf(stated), boxOf(stated)]
  if (!formulas?.every((formula) => isContinuousOn(formula, box))) return null
  return formulas.map((formula) => box.map((_, j) => enclose(derivative(formula, j), box)))
}
