import { apply } from './build.ts'
import { enclose } from './enclose.ts'
import type { Interval } from './interval.ts'
import { isComparison, type Tree } from './tree.ts'

/** The formula on a box, with every `min`, `max`, `abs` and `if` that the box decides replaced by its branch. */
export function decideBranches(tree: Tree, box: readonly Interval[]): Tree {
  if (tree.kind !== 'apply') return tree
  const { operator } = tree
  const operands = tree.operands.map((operand) => decideBranches(operand, box))
  if (operator === 'abs') {
    const { lo, hi } = enclose(operands[0], box)
    if (lo > 0 || hi < 0) return lo > 0 ? operands[0] : apply('negate', operands[0])
  } else if (operator === 'min' || operator === 'max' || isComparison(operator)) {
    const [a, b] = [enclose(operands[0], box), enclose(operands[1], box)]
    const takesFirst = a.hi < b.lo === (operator === 'min' || operator.startsWith('<'))
    if (a.hi < b.lo || a.lo > b.hi) return operands[(isComparison(operator) ? 2 : 0) + (takesFirst ? 0 : 1)]
  }
  return apply(operator, ...operands)
}
