import * as I from './interval.ts'
import type { Interval } from './interval.ts'
import type { Operator, Tree } from './tree.ts'

/** The branches that can be taken when the first is for `small` < `large`. At equality, both. */
function choose(small: Interval, large: Interval, then: Interval, otherwise: Interval): Interval {
  if (small.hi < large.lo) return then
  return small.lo > large.hi ? otherwise : I.hull(then, otherwise)
}

export function encloseOperation(operator: Operator, operands: readonly Interval[]): Interval {
  const [a, b, then, otherwise] = operands
  switch (operator) {
    case '+':
      return I.add(a, b)
    case '-':
      return I.subtract(a, b)
    case '*':
      return I.multiply(a, b)
    case '/':
      return I.divide(a, b)
    case '^':
      return I.power(a, b)
    case 'negate':
      return I.negate(a)
    case 'ln':
      return I.ln(a)
    case 'exp':
      return I.exp(a)
    case 'sqrt':
      return I.raise(a, 0.5)
    case 'abs':
      return I.abs(a)
    case 'min':
      return { lo: Math.min(a.lo, b.lo), hi: Math.min(a.hi, b.hi) }
    case 'max':
      return { lo: Math.max(a.lo, b.lo), hi: Math.max(a.hi, b.hi) }
    case '<':
    case '<=':
      return choose(a, b, then, otherwise)
    case '>':
    case '>=':
      return choose(b, a, then, otherwise)
  }
}

/** Holds every value of a bound formula while each variable ranges over its side of the box. */
export function enclose(tree: Tree, box: readonly Interval[]): Interval {
  if (tree.kind === 'number') return I.exactly(tree.value)
  if (tree.kind === 'variable') return box[tree.index]
  if (tree.kind === 'name') return I.ANYTHING
  const operands = tree.operands.map((operand) => enclose(operand, box))
  return encloseOperation(tree.operator, operands)
}
