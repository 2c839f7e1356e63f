/**
 * Orders of growth in several variables, where plain intervals give ∞ × 0 for p exp(−p), or 0 × ∞ for q ln q. With
 * tᵢ running from 1 up as variable i runs out to infinity or in to zero, a step is held as factor × Π tᵢ^orderᵢ.
 */
import { LOG_FACTOR, LOG_ORDER, ORDER_ROUNDING, STEEPEST_DECAY } from '../formula/growth.ts'
import * as I from '../formula/interval.ts'
import type { Interval } from '../formula/interval.ts'
import type { Step } from './tape.ts'

interface Growth {
  orders: readonly number[]
  factor: Interval
}

export class Orders {
  private readonly growths: Growth[] = []
  private readonly steps: readonly Step[]
  private readonly box: readonly Interval[]
  private readonly wide: number
  private readonly level: readonly number[]

  constructor(steps: readonly Step[], box: readonly Interval[], wide: number) {
    this.steps = steps
    this.box = box
    this.wide = wide
    this.level = box.map(() => 0)
  }

  /** Narrows the plain enclosure of each step, in turn. */
  narrow(place: number, plain: Interval): Interval {
    const step = this.steps[place]
    const growth = step.reads & this.wide ? this.growthOf(step) : null
    const isUseful = growth && (growth.factor.lo > -Infinity || growth.factor.hi < Infinity)
    const range = isUseful
      ? I.tighter(plain, I.multiply(atOrders(growth, this.level), ORDER_ROUNDING))
      : plain
    const grows = isUseful && growth.orders.some((order) => order !== 0)
    const isWorseThanBounded = grows && I.isBounded(range) && growth.orders.some((order) => order > 0)
    this.growths[place] = grows && !isWorseThanBounded ? growth : { orders: this.level, factor: range }
    return range
  }

  private growthOf({ operator, a, b }: Step): Growth | null {
    if (operator === 'variable') return this.growthOfVariable(a)
    const [x, y] = [this.growths[a], this.growths[b]]
    if (x.orders === this.level && y.orders === this.level) return null
    switch (operator) {
      case '+':
      case '-': {
        const orders = x.orders.map((order, i) => Math.max(order, y.orders[i]))
        return {
          orders,
          factor: (operator === '+' ? I.add : I.subtract)(atOrders(x, orders), atOrders(y, orders)),
        }
      }
      case 'negate':
        return { orders: x.orders, factor: I.negate(x.factor) }
      case '*':
        return {
          orders: x.orders.map((order, i) => order + y.orders[i]),
          factor: I.multiply(x.factor, y.factor),
        }
      case '/':
        return {
          orders: x.orders.map((order, i) => order - y.orders[i]),
          factor: I.divide(x.factor, y.factor),
        }
      case '^': {
        const { operator: kind, a: exponent } = this.steps[b]
        if (kind !== 'number') return null
        return { orders: x.orders.map((order) => order * exponent), factor: I.raise(x.factor, exponent) }
      }
      case 'ln':
        return logarithm(x)
      default:
        return x.factor.hi < 0 && x.orders.every((order) => order >= 0) ? decay(x) : null
    }
  }

  private growthOfVariable(index: number): Growth | null {
    const { lo, hi } = this.box[index]
    const [near, far] = lo >= 0 ? [lo, hi] : [hi, lo]
    const isEndless = !Number.isFinite(far)
    if ((lo < 0 && hi > 0) || isEndless === (near === 0)) return null
    const orders = this.box.map((_, i) => (i !== index ? 0 : isEndless ? 1 : -1))
    return { orders, factor: I.exactly(isEndless ? near : far) }
  }
}

/** The factor, once the growth is written with other orders. */
function atOrders({ orders, factor }: Growth, target: readonly number[]): Interval {
  const falls = orders.some((order, i) => order < target[i])
  const rises = orders.some((order, i) => order > target[i])
  return falls || rises ? I.multiply(factor, { lo: falls ? 0 : 1, hi: rises ? Infinity : 1 }) : factor
}

/** ln(A Π t^p) = ln A + Σ p ln t. */
function logarithm({ orders, factor }: Growth): Growth {
  return {
    orders: orders.map((order) => (order === 0 ? 0 : LOG_ORDER)),
    factor: orders.reduce(
      (sum, order) => I.add(sum, I.multiply(I.exactly(order), LOG_FACTOR)),
      I.multiply(I.ln(factor), { lo: 0, hi: 1 }),
    ),
  }
}

/** exp(a Π t^p) ≤ exp(a) Π t^(ap) for a < 0, since Π t^p ≥ 1 + Σ p ln t. */
function decay({ orders, factor }: Growth): Growth {
  return {
    orders: orders.map((order) => order && Math.max(STEEPEST_DECAY, order * factor.hi)),
    factor: { lo: 0, hi: I.exp(factor).hi },
  }
}
