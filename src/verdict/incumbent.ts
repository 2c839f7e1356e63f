import { sumOf, dot } from '../maths/vector.ts'
import { slackOf } from '../methods/problem/limits.ts'
import type { Bound } from './dual-bound.ts'
import { improveOne } from './improve.ts'
import { type Programme, fall, lossesAt, allowanceFor, type Improvement } from './programme.ts'

/** Once a gain is found, it is bounded to this share of itself. */
const PRECISION = 1e-9

/** The best move so far. */
export class Incumbent {
  best: Float64Array
  unbounded = false
  private found = 0
  private refutes = false
  private readonly programme: Programme
  private readonly before: number[]

  constructor(programme: Programme, before: number[]) {
    this.programme = programme
    this.before = before
    this.best = programme.current
  }

  /** What a point owes to passing a limit by rounding is taken off at the limit's shadow price. */
  consider(y: Float64Array, shadowPrices = this.programme.shadowPrices, hasEscaped = false): void {
    const { programme } = this
    if (programme.constraints.some((constraint) => slackOf(constraint, y) < 0)) return
    const { value, error } = fall(this.before, lossesAt(programme, y))
    const trespass = sumOf(
      programme.constraints,
      ({ coefficients, limit }, k) => shadowPrices[k] * Math.max(0, dot(coefficients, y) - limit),
    )
    const found = value - error - trespass
    const refutes = found > allowanceFor(programme, y)
    if (refutes === this.refutes ? !(found > this.found) : !refutes) return
    ;[this.best, this.found, this.refutes] = [y, found, refutes]
    this.unbounded = refutes && hasEscaped
  }

  /** The global best of one variable, which a local search may never reach. */
  considerMoving(i: number): void {
    if (this.unbounded) return
    const { best, found, unbounded, status } = improveOne(this.programme, i)
    if (status !== 'found') return
    if (unbounded) [this.best, this.found, this.refutes, this.unbounded] = [best, found, true, true]
    else this.consider(best)
  }

  settles({ excess }: Bound): boolean {
    return excess <= this.programme.allowance.fixed + (this.refutes ? this.found * (1 + PRECISION) : 0)
  }

  conclude(bounds: Bound[]): Improvement {
    const { best, found, unbounded, refutes } = this
    const status = refutes ? 'found' : bounds.every((bound) => this.settles(bound)) ? 'none' : 'unknown'
    const bound = unbounded ? Infinity : Math.max(found, ...bounds.map((each) => each.bound))
    const radii = bounds.flatMap(({ radius }) => radius ?? [])
    return { status, best, found, unbounded, bound, radius: radii.length > 0 ? Math.min(...radii) : null }
  }
}
