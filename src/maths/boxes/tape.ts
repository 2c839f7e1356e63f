import { enclose } from '../formula/enclose.ts'
import type { Interval } from '../formula/interval.ts'
import type { SmoothOperator, Tree } from '../formula/tree.ts'

type Operation = Exclude<SmoothOperator, 'sqrt'>

export interface Step {
  operator: Operation | 'number' | 'variable'
  /** The earlier steps that are its operands. For a number or a variable, `a` is its value or its index. */
  a: number
  b: number
  /** A bit for each variable that it depends on. */
  reads: number
}

interface Factor {
  place: number
  divides: boolean
}

/** Formulas without kinks as one list of steps, in which they and their derivatives share every common part. */
export class Tape {
  readonly steps: Step[] = []
  private readonly places = new Map<string, number>()
  private readonly recorded = new Map<Tree, number>()
  private readonly slopes = new Map<string, number>()
  private readonly box: readonly Interval[]
  private readonly zero = this.number(0)
  private readonly one = this.number(1)

  /** `box` holds every point at which the tape will be read. */
  constructor(box: readonly Interval[]) {
    this.box = box
  }

  /** The step that gives the formula's value. */
  record(tree: Tree): number {
    const place = this.recorded.get(tree) ?? this.recordAfresh(tree)
    this.recorded.set(tree, place)
    return place
  }

  private recordAfresh(tree: Tree): number {
    if (tree.kind === 'variable') return this.add('variable', tree.index, 0, 1 << tree.index)
    if (tree.kind !== 'apply') return this.number(tree.kind === 'number' ? tree.value : NaN)
    const [a, b = a] = tree.operands
    if (tree.operator === 'ln') return this.logarithm(a)
    if (tree.operator === 'sqrt') return this.apply('^', this.record(a), this.number(0.5))
    return this.apply(tree.operator as Operation, this.record(a), this.record(b))
  }

  /** With a ≥ 0, ln(a / b) = ln a − ln b wherever either is defined, and only the second shows that b > 0. */
  private logarithm(tree: Tree): number {
    const isSplit =
      tree.kind === 'apply' && tree.operator === '/' && enclose(tree.operands[0], this.box).lo >= 0
    if (!isSplit) return this.apply('ln', this.record(tree))
    return this.apply('-', this.logarithm(tree.operands[0]), this.logarithm(tree.operands[1]))
  }

  /** The step that gives a step's derivative by a variable. */
  slope(place: number, variable: number): number {
    if (!(this.steps[place].reads & (1 << variable))) return this.zero
    const key = `${place} ${variable}`
    const slope = this.slopes.get(key) ?? this.chainRule(place, variable)
    this.slopes.set(key, slope)
    return slope
  }

  private chainRule(place: number, variable: number): number {
    const { operator, a, b } = this.steps[place]
    if (operator === 'variable' || operator === 'number') return this.one
    const [da, db] = [this.slope(a, variable), this.slope(b, variable)]
    const times = (x: number, y: number): number => this.apply('*', x, y)
    switch (operator) {
      case '*':
        return this.sum('+', times(da, b), times(a, db))
      case '/':
        return this.apply('/', this.sum('-', da, times(place, db)), b)
      case '^': {
        const exponent = this.steps[b]
        if (exponent.operator === 'number')
          return times(times(b, this.apply('^', a, this.number(exponent.a - 1))), da)
        return times(place, this.slope(times(b, this.apply('ln', a)), variable))
      }
      case 'ln':
        return this.apply('/', da, a)
      case 'exp':
        return times(place, da)
      case 'negate':
        return this.apply('negate', da)
      default:
        return this.sum(operator, da, db)
    }
  }

  /** With the common factors taken out: (a + b) x has a narrower enclosure than a x + b x, and shows its sign. */
  private sum(operator: '+' | '-', a: number, b: number): number {
    const [first, second] = [this.factorsOf(a), this.factorsOf(b)]
    const common: Factor[] = []
    const rest = first.filter((factor) => {
      const twin = second.findIndex(
        ({ place, divides }) => place === factor.place && divides === factor.divides,
      )
      if (twin < 0 || !this.steps[factor.place].reads) return true
      common.push(...second.splice(twin, 1))
      return false
    })
    if (common.length === 0) return this.apply(operator, a, b)
    const product = (factors: Factor[], start = this.one): number =>
      factors.reduce((total, { place, divides }) => this.apply(divides ? '/' : '*', total, place), start)
    return product(common, this.sum(operator, product(rest), product(second)))
  }

  private factorsOf(place: number): Factor[] {
    const { operator, a, b } = this.steps[place]
    if (operator === '*') return [...this.factorsOf(a), ...this.factorsOf(b)]
    if (operator === '/') return [...this.factorsOf(a), { place: b, divides: true }]
    if (operator === 'negate') return [{ place: this.number(-1), divides: false }, ...this.factorsOf(a)]
    return [{ place, divides: false }]
  }

  private apply(operator: Operation, a: number, b = a): number {
    const { zero, one } = this
    if (operator === '+' && a === zero) return b
    if ((operator === '+' || operator === '-') && b === zero) return a
    if (operator === '-' && a === zero) return this.apply('negate', b)
    if ((operator === '*' || operator === '/' || operator === 'negate') && a === zero) return zero
    if (operator === '*' && (b === zero || a === one)) return b
    if ((operator === '*' || operator === '/' || operator === '^') && b === one) return a
    if (operator === '^' && b === zero) return one
    if (operator === '*' && a === b) return this.apply('^', a, this.number(2))
    return this.add(operator, a, b, this.steps[a].reads | this.steps[b].reads)
  }

  private number(value: number): number {
    return this.add('number', value, 0, 0)
  }

  private add(operator: Step['operator'], a: number, b: number, reads: number): number {
    const key = `${operator} ${a} ${b}`
    const place = this.places.get(key) ?? this.steps.push({ operator, a, b, reads }) - 1
    this.places.set(key, place)
    return place
  }
}
