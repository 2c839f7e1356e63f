import { exactly, holdsZero, type Interval } from '../formula/interval.ts'
import type { Case } from './cases.ts'
import { Enclosures } from './enclosures.ts'
import { Tape, type Step } from './tape.ts'

/** The steps of a tape that give a formula and its derivatives. */
export interface Taped {
  value: number
  gradient: number[]
  hessian: number[][]
}

/** A step at whose zero the formulas are not smooth: a divisor, or what a logarithm or a root is taken of. */
export interface Edge {
  value: number
  gradient: number[]
  /** Whether the formulas are undefined below zero, and at zero. */
  needsPositive: boolean
  isPole: boolean
}

/** A smooth case, made ready for the search. */
export class Region {
  readonly box: readonly Interval[]
  readonly steps: readonly Step[]
  readonly objective: Taped
  readonly conditions: (Taped & { isStrict: boolean })[]
  /** A bit for each variable that matters. */
  readonly reads: number
  private readonly edges: Edge[]
  private readonly positive: number[]
  private readonly isNowhereDefined: boolean

  constructor({ objective, conditions, box }: Case) {
    const tape = new Tape(box)
    const values = [...conditions.map(({ tree }) => tree), objective].map((tree) => tape.record(tree))
    const gradientOf = (value: number): number[] => box.map((_, i) => tape.slope(value, i))
    this.isNowhereDefined = tape.steps.some(({ a }) => Number.isNaN(a))
    this.edges = tape.steps
      .flatMap((step) => edgeOf(step, tape.steps) ?? [])
      .map((edge) => ({ ...edge, gradient: gradientOf(edge.value) }))
    const taped = values.map(gradientOf).map((gradient, k) => ({
      value: values[k],
      gradient,
      hessian: box.map((_, i) => box.map((_, j) => tape.slope(gradient[Math.min(i, j)], Math.max(i, j)))),
    }))
    this.box = box
    this.steps = tape.steps
    this.objective = taped[conditions.length]
    this.conditions = conditions.map(({ isStrict }, k) => ({ ...taped[k], isStrict }))
    this.reads = values.reduce((bits, value) => bits | tape.steps[value].reads, 0)
    this.positive = this.edges.filter(({ needsPositive }) => needsPositive).map(({ value }) => value)
  }

  /** Holds the values at the points of a box where the formulas are defined, and `met` are at least zero. */
  on(box: readonly Interval[], wide: number, met: readonly Taped[] = []): Enclosures {
    return new Enclosures(this.steps, box, wide, [...this.positive, ...met.map(({ value }) => value)])
  }

  at(point: readonly number[]): Enclosures {
    return new Enclosures(this.steps, point.map(exactly))
  }

  /** The edges that a box may meet. Null if the formulas are defined nowhere on it. */
  edgesOn(enclosures: Enclosures): Edge[] | null {
    const isBeyond = ({ value, needsPositive }: Edge): boolean => needsPositive && enclosures.of(value).hi < 0
    if (this.isNowhereDefined || this.edges.some(isBeyond)) return null
    return this.edges.filter(({ value }) => holdsZero(enclosures.of(value)))
  }

  /** The objective, with its rounding, at a point that surely meets every condition. Otherwise null. */
  valueAt(point: readonly number[]): Interval | null {
    if (!point.every((x, i) => x >= this.box[i].lo && x <= this.box[i].hi && Number.isFinite(x))) return null
    const here = this.at(point)
    for (const { value, isStrict } of this.conditions) {
      const { lo } = here.of(value)
      if (lo < 0 || (isStrict && lo === 0)) return null
    }
    const isDefined = this.edgesOn(here)?.every(({ value, isPole }) => !isPole && here.of(value).lo === 0)
    const value = here.of(this.objective.value)
    return isDefined && value.lo > -Number.MAX_VALUE ? value : null
  }
}

function edgeOf({ operator, a, b }: Step, steps: readonly Step[]): Omit<Edge, 'gradient'> | null {
  if (operator === '/') return { value: b, needsPositive: false, isPole: true }
  if (operator === 'ln') return { value: a, needsPositive: true, isPole: true }
  if (operator !== '^') return null
  const exponent = steps[b].operator === 'number' ? steps[b].a : NaN
  const isWhole = Number.isInteger(exponent)
  return isWhole && exponent >= 0 ? null : { value: a, needsPositive: !isWhole, isPole: exponent < 0 }
}
