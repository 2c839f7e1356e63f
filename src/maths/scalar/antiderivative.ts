import { apply, minus, ONE, over, plus, substitute, times, ZERO } from '../formula/build.ts'
import { derivative } from '../formula/derivative.ts'
import {
  type Application,
  canKink,
  constant,
  dependsOn,
  isNumber,
  type Tree,
  variable,
  X,
} from '../formula/tree.ts'
import { splitIntoPieces, valueAsWritten } from './pieces.ts'

const MOST_TERMS = 64

const varies = (tree: Tree) => dependsOn(tree, 0)
const at = (tree: Tree, x: number) =>
  substitute(tree, (index) => (index === 0 ? constant(x) : variable(index)))

/** The formula as a sum of terms c·xᵏ, if it is one. */
function powersOf(tree: Tree): { factor: Tree; power: Tree }[] | null {
  if (!varies(tree)) return [{ factor: tree, power: ZERO }]
  if (tree.kind !== 'apply') return [{ factor: ONE, power: ONE }]
  const { operator, operands } = tree
  const [u, v = ONE] = operands
  if (operator === 'sqrt') return powersOf({ kind: 'apply', operator: '^', operands: [u, constant(0.5)] })
  if (operator === '/') return powersOf(times(u, apply('^', v, constant(-1))))
  const [a, b] = [powersOf(u), powersOf(v)]
  if (!a || !b) return null
  const negated = (terms: typeof a) =>
    terms.map(({ factor, power }) => ({ factor: apply('negate', factor), power }))
  if (operator === '+') return [...a, ...b]
  if (operator === '-') return [...a, ...negated(b)]
  if (operator === 'negate') return negated(a)
  if (operator === '*' && a.length * b.length <= MOST_TERMS)
    return a.flatMap((x) =>
      b.map((y) => ({ factor: times(x.factor, y.factor), power: plus(x.power, y.power) })),
    )
  if (operator !== '^' || varies(v)) return null
  if (a.length === 1) return [{ factor: apply('^', a[0].factor, v), power: times(a[0].power, v) }]
  return isNumber(v, 2) ? powersOf({ kind: 'apply', operator: '*', operands: [u, u] }) : null
}

/** Of uᵏ, eᵘ, aᵘ and ln u, where u is linear. */
function ofLinear({ operator, operands }: Application, from: number): Tree | null {
  const [first, second = ONE] = operands
  const isExponential = operator === '^' && !varies(first)
  const u = isExponential ? second : first
  const slope = derivative(u)
  if (varies(slope) || canKink(u) || (!isExponential && varies(second))) return null
  if (isExponential) return over(apply('^', first, u), times(slope, apply('ln', first)))
  if (operator === 'exp') return over(apply('exp', u), slope)
  if (operator === 'ln') return over(minus(times(u, apply('ln', u)), u), slope)
  if (operator !== '^' && operator !== 'sqrt') return null
  const power = plus(operator === 'sqrt' ? constant(0.5) : second, ONE)
  // Dividing by u at the start keeps the logarithm defined where u is negative.
  if (isNumber(power, 0)) return over(apply('ln', over(u, at(u, from))), slope)
  return over(apply('^', u, power), times(power, slope))
}

function reciprocalOf(tree: Tree): Tree {
  const isPower = tree.kind === 'apply' && tree.operator === '^'
  if (isPower) return apply('^', tree.operands[0], apply('negate', tree.operands[1]))
  const isRoot = tree.kind === 'apply' && tree.operator === 'sqrt'
  return isRoot ? apply('^', tree.operands[0], constant(-0.5)) : apply('^', tree, constant(-1))
}

function antiderivative(tree: Tree, from: number): Tree | null {
  if (!varies(tree)) return times(tree, X)
  if (tree.kind !== 'apply') return over(apply('^', X, constant(2)), constant(2))
  const { operator, operands } = tree
  const [u, v = ONE] = operands
  const of = (operand: Tree) => antiderivative(operand, from)
  const joined = (...parts: (Tree | null)[]) =>
    parts.every((part) => part !== null) ? apply(operator, ...parts) : null
  if (operator === '+' || operator === '-' || operator === 'negate') return joined(...operands.map(of))
  if ((operator === '*' || operator === '/') && !varies(v)) return joined(of(u), v)
  if (operator === '*' && !varies(u)) return joined(u, of(v))
  const inner = operator === '/' && !varies(u) ? of(reciprocalOf(v)) : null
  if (inner) return times(u, inner)
  const terms = powersOf(tree)?.map(({ factor, power }) => {
    const next = plus(power, ONE)
    return times(factor, isNumber(next, 0) ? apply('ln', X) : over(apply('^', X, next), next))
  })
  return ofLinear(tree, from) ?? terms?.reduce(plus) ?? null
}

/** The integral from `from` to variable 0 of a formula without kinks. Other variables count as constants. */
export function smoothIntegral(tree: Tree, from = 0): Tree | null {
  const whole = canKink(tree) ? null : antiderivative(tree, from)
  return whole && minus(whole, at(whole, from))
}

/** The exact integral from 0 to variable 0, as far as `hi`. Null if there is no closed form, or it diverges at 0. */
export function integralOf(tree: Tree, hi: number): Tree | null {
  const pieces = canKink(tree) && hi > 0 ? splitIntoPieces(tree, 0, hi) : [{ lo: 0, hi, tree }]
  const parts: { hi: number; tree: Tree }[] = []
  let sum = 0
  for (const piece of pieces.filter(({ lo, hi: to }) => lo < to || pieces.length === 1)) {
    const part = hi > 0 ? piece.tree && smoothIntegral(piece.tree, piece.lo) : ZERO
    if (!part || !Number.isFinite(valueAsWritten(part, piece.lo))) return null
    parts.push({ hi: piece.hi, tree: plus(constant(sum), part) })
    sum += valueAsWritten(part, piece.hi)
  }
  return parts.reduceRight(
    (rest: Tree | null, part) => (rest ? apply('<=', X, constant(part.hi), part.tree, rest) : part.tree),
    null,
  )
}
