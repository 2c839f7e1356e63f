import type { Interval } from '../formula/interval.ts'
import { clamp, hair, splitPoint } from './bisect.ts'
import type { Smooth } from './smooth.ts'

/**
 * A closed range on which a function is smooth inside. It remembers its enclosures and its halves, so a cost
 * is split once, as finely as the searches need, however many prox steps follow.
 */
export class Segment implements Interval {
  readonly f: Smooth
  readonly lo: number
  readonly hi: number
  private valueRange?: Interval
  private slopeRange?: Interval
  private curvatureRange?: Interval
  private pole?: boolean
  private children?: readonly Segment[]

  /** `curvatures` is for a caller that knows an enclosure already. */
  constructor(f: Smooth, lo: number, hi: number, curvatures?: Interval) {
    this.curvatureRange = curvatures
    this.f = f
    this.lo = lo
    this.hi = hi
  }

  get values(): Interval {
    return (this.valueRange ??= this.f.on(this))
  }

  get slopes(): Interval {
    return (this.slopeRange ??= this.f.slope.on(this))
  }

  get curvatures(): Interval {
    return (this.curvatureRange ??= this.f.slope.slope.on(this))
  }

  /** Whether it may fall without a bound at an end that was located, and so may lie just past the pole. */
  get endsInPole(): boolean {
    return (this.pole ??=
      this.values.lo === -Infinity &&
      [this.lo, this.hi].some((x) => x !== 0 && Number.isFinite(x) && this.valuesNear(x).lo === -Infinity))
  }

  /** The values within rounding of x. */
  valuesNear(x: number): Interval {
    return this.f.on({ lo: Math.max(this.lo, x - hair(x)), hi: Math.min(this.hi, x + hair(x)) })
  }

  /** A point just inside the end x. */
  beside(x: number): number {
    return clamp(x === this.lo ? x + hair(x) : x - hair(x), this.lo, this.hi)
  }

  /** Where the formula gives 0/0 at an end, as the slope of q ln q does, the slope beside it. */
  slopeAt(x: number): number {
    const slope = this.f.slope.at(x)
    return Number.isNaN(slope) ? this.f.slope.at(this.beside(x)) : slope
  }

  /** Empty if the segment cannot be split. */
  get halves(): readonly Segment[] {
    if (this.children) return this.children
    const split = splitPoint(this.lo, this.hi)
    return (this.children = Number.isNaN(split)
      ? []
      : [new Segment(this.f, this.lo, split), new Segment(this.f, split, this.hi)])
  }
}
