/**
 * Enclosures on ranges that span orders of magnitude, where plain intervals give ∞ − ∞ for q³ − q², or 0 × ∞
 * for Q × Q^−0.9. With t running from 1 up as x runs out to infinity or in to zero, each node is held as
 * t^order × factor, so that orders add in a product and the leading order wins in a sum.
 */
import { enclose, encloseOperation } from './enclose.ts'
import * as I from './interval.ts'
import type { Interval } from './interval.ts'
import type { Application, Tree } from './tree.ts'

interface Growth {
  order: number
  factor: Interval
}
type Held = Growth & { range: Interval }

/** ln t ≤ t^δ / (eδ) for every δ > 0. */
export const LOG_ORDER = 1 / 16
export const LOG_FACTOR = { lo: 0, hi: 5.9 }
/** An exponential decay is held as a power that is steep enough to beat what it multiplies. */
export const STEEPEST_DECAY = -8
/** Orders are rounded sums, and t^error − 1 stays below this for every t that a double can hold. */
export const ORDER_ROUNDING = { lo: 1 - 1e-11, hi: 1 + 1e-11 }

/** Holds every value of a bound formula of one variable on the range, which may be unbounded. */
export function encloseOn(tree: Tree, range: Interval): Interval {
  if (tree.kind === 'number') return I.exactly(tree.value)
  if (range.lo < 0 && range.hi > 0) return enclose(tree, [range])
  const [near, far] = range.lo >= 0 ? [range.lo, range.hi] : [range.hi, range.lo]
  const t = { lo: 1, hi: Math.abs(far / near) * (1 + Number.EPSILON) }
  if (!(t.hi > 4) || (near === 0 && !Number.isFinite(far))) return enclose(tree, [range])
  const x = near === 0 ? { order: -1, factor: I.exactly(far) } : { order: 1, factor: I.exactly(near) }
  return hold(tree, { ...x, range }, t).range
}

function hold(tree: Tree, x: Held, t: Interval): Held {
  if (tree.kind === 'variable') return x
  if (tree.kind !== 'apply') return level(enclose(tree, []))
  const operands = tree.operands.map((operand) => hold(operand, x, t))
  const plain = encloseOperation(
    tree.operator,
    operands.map((operand) => operand.range),
  )
  const growth = growthOf(tree, operands, t)
  if (!growth || !I.isBounded(growth.factor) || hasUnderflowed(growth.factor)) return level(plain)
  const range = I.tighter(plain, I.multiply(atOrder(growth, 0, t), ORDER_ROUNDING))
  return growth.order === 0 ? level(range) : { order: growth.order, factor: growth.factor, range }
}

const level = (range: Interval): Held => ({ order: 0, factor: range, range })

/** A factor that has underflowed to zero would hide any growth. */
const hasUnderflowed = (factor: Interval): boolean => I.magnitude(factor) < 1e-290

function atOrder({ order, factor }: Growth, target: number, t: Interval): Interval {
  return order === target ? factor : I.multiply(factor, I.raise(t, order - target))
}

function growthOf({ operator, operands }: Application, [a, b]: Held[], t: Interval): Growth | null {
  switch (operator) {
    case '+':
    case '-': {
      const order = Math.max(a.order, b.order)
      return { order, factor: encloseOperation(operator, [atOrder(a, order, t), atOrder(b, order, t)]) }
    }
    case 'negate':
      return { order: a.order, factor: I.negate(a.factor) }
    case '*':
      return { order: a.order + b.order, factor: I.multiply(a.factor, b.factor) }
    case '/':
      return { order: a.order - b.order, factor: I.divide(a.factor, b.factor) }
    case 'sqrt':
      return raised(a, 0.5)
    case '^':
      return operands[1].kind === 'number' ? raised(a, operands[1].value) : null
    case 'ln':
      return a.order === 0 ? null : logarithm(a, t)
    case 'exp':
      return a.order > 0 && a.factor.hi < 0 ? decay(a) : null
    default:
      return null
  }
}

function raised({ order, factor }: Growth, exponent: number): Growth {
  return { order: order * exponent, factor: I.raise(factor, exponent) }
}

/** ln(t^p A) = p ln t + ln A. */
function logarithm({ order, factor }: Growth, t: Interval): Growth {
  const rest = atOrder({ order: 0, factor: I.ln(factor) }, LOG_ORDER, t)
  return { order: LOG_ORDER, factor: I.add(I.multiply(I.exactly(order), LOG_FACTOR), rest) }
}

/** exp(a t^p) ≤ exp(a) t^(ap) for a < 0, since t^p ≥ 1 + p ln t. */
function decay({ order, factor }: Growth): Growth {
  return { order: Math.max(STEEPEST_DECAY, order * factor.hi), factor: { lo: 0, hi: I.exp(factor).hi } }
}
