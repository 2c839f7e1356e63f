import { apply, minus, ONE, over, plus, times, ZERO } from './build.ts'
import { constant, isNumber, type Application, type Tree } from './tree.ts'

/** The partial derivative by variable `index`. At a kink it is one of the two one-sided slopes. */
export function derivative(tree: Tree, index = 0): Tree {
  if (tree.kind === 'apply') return chainRule(tree, (operand) => derivative(operand, index))
  return tree.kind === 'variable' && tree.index === index ? ONE : ZERO
}

function chainRule(tree: Application, d: (operand: Tree) => Tree): Tree {
  const [u, v, then, otherwise] = tree.operands
  switch (tree.operator) {
    case '+':
    case '-':
      return apply(tree.operator, d(u), d(v))
    case 'negate':
      return apply('negate', d(u))
    case '*':
      return plus(times(d(u), v), times(u, d(v)))
    case '/':
      return minus(over(d(u), v), over(times(u, d(v)), apply('^', v, constant(2))))
    case '^': {
      const slopeOfExponent = d(v)
      if (isNumber(slopeOfExponent, 0)) return times(times(v, apply('^', u, minus(v, ONE))), d(u))
      return times(tree, plus(times(slopeOfExponent, apply('ln', u)), over(times(v, d(u)), u)))
    }
    case 'ln':
      return over(d(u), u)
    case 'exp':
      return times(tree, d(u))
    case 'sqrt':
      return d(apply('^', u, constant(0.5)))
    case 'abs':
      return times(apply('<', u, ZERO, constant(-1), ONE), d(u))
    case 'min':
      return apply('<', u, v, d(u), d(v))
    case 'max':
      return apply('>', u, v, d(u), d(v))
    default:
      return apply(tree.operator, u, v, d(then), d(otherwise))
  }
}
