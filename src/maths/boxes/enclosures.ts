import * as I from '../formula/interval.ts'
import type { Interval } from '../formula/interval.ts'
import { Orders } from './orders.ts'
import type { Step } from './tape.ts'

/** Holds the values of a tape's steps on a box. Each is worked out when it, or a later one, is first read. */
export class Enclosures {
  private readonly values: Interval[] = []
  private readonly steps: readonly Step[]
  private readonly box: readonly Interval[]
  private readonly orders: Orders | null
  private readonly positive: readonly number[]

  /**
   * `wide` has a bit for each variable whose side may run out to infinity or in to a pole at zero. With `positive`,
   * only the points at which those steps are at least zero are held.
   */
  constructor(steps: readonly Step[], box: readonly Interval[], wide = 0, positive: readonly number[] = []) {
    this.steps = steps
    this.box = box
    this.orders = wide ? new Orders(steps, box, wide) : null
    this.positive = positive
  }

  of(place: number): Interval {
    const { values, steps, orders, positive } = this
    for (let k = values.length; k <= place; k++) {
      let value = this.plain(steps[k])
      if (value.lo < 0 && value.hi >= 0 && positive.includes(k)) value = { lo: 0, hi: value.hi }
      values.push(orders ? orders.narrow(k, value) : value)
    }
    return values[place]
  }

  private plain({ operator, a, b }: Step): Interval {
    const { values } = this
    switch (operator) {
      case 'number':
        return I.exactly(a)
      case 'variable':
        return this.box[a]
      case '+':
        return I.add(values[a], values[b])
      case '-':
        return I.subtract(values[a], values[b])
      case '*':
        return I.multiply(values[a], values[b])
      case '/':
        return I.divide(values[a], values[b])
      case 'negate':
        return I.negate(values[a])
      case 'exp':
        return I.exp(values[a])
      case 'ln':
        return I.ln(values[a])
      default:
        return I.power(values[a], values[b])
    }
  }
}
