/** The global minimum of one variable: the one routine behind the prox, the best reply and the gap. */
import { ANYTHING, exactly, type Interval } from '../formula/interval.ts'
import { clamp, crossing, FAR, inside, vicinity } from './bisect.ts'
import type { Curve } from './curve.ts'
import type { Segment } from './segment.ts'
import type { Smooth } from './smooth.ts'

const BUDGET = 4000
const ROUNDING = 4 * Number.EPSILON

/** Minimise curve(y) + slope × (y − center) + stiffness × (y − center)² / 2 for y in [from, to]. */
export interface Question {
  center: number
  slope: number
  /** Not negative. */
  stiffness: number
  from: number
  to: number
}

export interface Minimum {
  /** The best point found; NaN if the curve has none in the range. A tie is always broken the same way. */
  argument: number
  value: number
  /** No point of the range is lower. */
  lowerBound: number
  /** The search ran out to infinity or into a pole, and the values were still falling without a bound. */
  unbounded: boolean
}

let effort = 0

/** Segments visited by all searches so far: a clock for budgets that runs alike on every machine. */
export const effortSoFar = (): number => effort

/** Compares values as computed: for steps, where speed matters and the verdict follows. */
export function globalMinimum(curve: Curve, question: Question, guess = NaN): Minimum {
  return new Search(question, null, 0, guess).run(curve)
}

/**
 * Measures values from the curve's value at `center`, with every rounding error counted against us: `value` is
 * surely reached, and `lowerBound` surely never passed. The two are brought within `tolerance` if they can be.
 */
export function provenMinimum(curve: Curve, question: Question, tolerance: number): Minimum {
  const origin = curve.pieceAt(question.center)?.f.around(question.center)
  if (!origin) return { argument: question.center, value: 0, lowerBound: -Infinity, unbounded: false }
  return new Search(question, origin, tolerance, question.center).run(curve)
}

/** Branch and bound, breadth first. A monotone, concave or convex segment is settled without splitting. */
class Search implements Minimum {
  argument = NaN
  value = Infinity
  lowerBound = Infinity
  unbounded = false
  /** The value by which candidates are ranked. */
  private rank = Infinity
  private readonly question: Question
  private readonly origin: Interval | null
  private readonly tolerance: number
  private readonly guess: number

  constructor(question: Question, origin: Interval | null, tolerance: number, guess: number) {
    this.question = question
    this.origin = origin
    this.tolerance = tolerance
    this.guess = guess
  }

  run(curve: Curve): Minimum {
    const { from, to, center } = this.question
    if (this.origin && center >= from && center <= to) [this.argument, this.value, this.rank] = [center, 0, 0]
    const queue = curve.pieces.slice()
    for (let visits = 0; visits < queue.length; visits++) {
      const segment = queue[visits]
      const lo = Math.max(segment.lo, from)
      const hi = Math.min(segment.hi, to)
      if (lo > hi) continue
      let bound = this.settle(segment, lo, hi)
      if (Number.isNaN(bound)) {
        bound = this.roughBound(segment, lo, hi)
        const isOpen =
          bound < this.value - this.tolerance - ROUNDING * Math.abs(this.value) || this.value === Infinity
        if (isOpen && visits < BUDGET && segment.halves.length > 0) {
          queue.push(...segment.halves)
          continue
        }
      }
      this.lowerBound = Math.min(this.lowerBound, bound)
    }
    effort += queue.length
    this.lowerBound = Math.min(this.lowerBound, this.value)
    this.unbounded ||= this.lowerBound === -Infinity && isAtBrink(curve, this.argument)
    return this
  }

  /** The least value on the segment, if its shape shows where that is. Otherwise NaN. */
  private settle(segment: Segment, lo: number, hi: number): number {
    const { f } = segment
    if (lo === hi) return Number.isNaN(f.at(lo)) ? Infinity : this.offer(f, lo)
    if (segment.endsInPole) return NaN
    const { slopes } = segment
    if (slopes.lo + this.tiltSlope(lo) >= 0 && lo > -Infinity) return this.offer(f, lo)
    if (slopes.hi + this.tiltSlope(hi) <= 0) return this.offer(f, hi)
    const { curvatures } = segment
    if (curvatures.hi + this.question.stiffness <= 0) return Math.min(this.offer(f, lo), this.offer(f, hi))
    if (!(curvatures.lo + this.question.stiffness >= 0)) return NaN
    const x = this.bottom(f, lo, hi)
    const low = this.offer(f, x, x > lo && x < hi)
    if (!this.origin || Number.isNaN(low)) return low
    const bound = Math.max(this.taylorBound(segment, x, lo, hi), this.boundFromCenter(segment, lo, hi))
    return bound >= low - this.tolerance ? bound : NaN
  }

  /** Of a convex segment: in closed form for a quadratic, else by safeguarded Newton steps. */
  private bottom(f: Smooth, lo: number, hi: number): number {
    const { center, stiffness } = this.question
    const marginal = f.slope
    const curvature = marginal.slope
    if (curvature.isConstant) {
      const x = clamp(center, lo, hi)
      return clamp(x - (marginal.at(x) + this.tiltSlope(x)) / (curvature.at(x) + stiffness), lo, hi)
    }
    const slope = (x: number): number => marginal.at(x) + this.tiltSlope(x)
    if (lo > -Infinity && slope(lo) >= 0) return lo
    if (hi < Infinity && slope(hi) <= 0) return hi
    return hi - lo < Infinity ? crossing(slope, (x) => curvature.at(x) + stiffness, lo, hi, this.guess) : NaN
  }

  private roughBound(segment: Segment, lo: number, hi: number): number {
    const { center, slope, stiffness } = this.question
    const x = hi - lo < Infinity ? inside(lo, hi) : clamp(0, lo, hi)
    this.offer(segment.f, x)
    const leastTilt = leastOfParabola(slope, stiffness, lo - center, hi - center)
    const plain = segment.values.lo - (this.origin?.hi ?? 0) + leastTilt - ROUNDING * Math.abs(leastTilt)
    const taylor = this.taylorBound(segment, x, lo, hi)
    return Math.max(orNoBound(plain), taylor, this.boundFromCenter(segment, lo, hi))
  }

  /** The value at the center is zero by definition, so this bound is free of the rounding in a large sunk cost. */
  private boundFromCenter(segment: Segment, lo: number, hi: number): number {
    const { center } = this.question
    return this.origin && center >= lo && center <= hi ? this.taylorBound(segment, center, lo, hi) : -Infinity
  }

  /** g(x + d) ≥ g(x) + g′(x) d + min g″ × d² / 2. */
  private taylorBound(segment: Segment, x: number, lo: number, hi: number): number {
    const { f } = segment
    const slope = this.origin ? f.slope.around(x) : exactly(f.slope.at(x))
    const tilt = this.tiltSlope(x)
    const curvature = segment.curvatures.lo + this.question.stiffness
    const rightward = leastOfParabola(slope.lo + tilt, curvature, 0, hi - x)
    const leftward = leastOfParabola(slope.hi + tilt, curvature, lo - x, 0)
    return orNoBound(this.valueAt(f, x).lo + Math.min(rightward, leftward))
  }

  /** Considers x as the minimum, and returns a lower bound on its value: NaN if it has no finite one. */
  private offer(f: Smooth, x: number, isStationary = false): number {
    if (!Number.isFinite(x)) return NaN
    const { lo, hi } = this.valueAt(f, x)
    if (hi <= -Number.MAX_VALUE) [this.unbounded, this.lowerBound] = [true, -Infinity]
    if (!Number.isFinite(hi - lo)) return lo >= Number.MAX_VALUE ? Infinity : NaN
    // Near a minimum, values differ by less than their rounding. The stationary point has the right digits.
    const size = Math.abs(hi) + Math.abs(this.tilt(x)) + Math.abs(x * this.tiltSlope(x))
    const rank = isStationary ? lo - 4 * ROUNDING * size : hi
    if (rank < this.rank) [this.argument, this.value, this.rank] = [x, hi, rank]
    return lo
  }

  private valueAt(f: Smooth, x: number): Interval {
    const tilt = this.tilt(x)
    const computed = f.at(x)
    if (Number.isNaN(computed)) return ANYTHING
    // An infinity is an overflow, or else a pole, where its sign may be that of the other side.
    if (!this.origin) return Number.isFinite(computed) ? exactly(computed + tilt) : f.around(x)
    const value = f.around(x)
    const error = ROUNDING * Math.abs(tilt)
    const lo = value.lo - this.origin.hi + tilt - error
    // At the center, no piece is lower than the curve.
    return {
      lo: x === this.question.center ? Math.max(lo, 0) : lo,
      hi: value.hi - this.origin.lo + tilt + error,
    }
  }

  private tilt(x: number): number {
    const { center, slope, stiffness } = this.question
    return (x - center) * (slope + (stiffness * (x - center)) / 2)
  }

  private tiltSlope(x: number): number {
    const { center, slope, stiffness } = this.question
    return stiffness === 0 ? slope : slope + stiffness * (x - center)
  }
}

/** Whether x is as far out, or as close to a pole, as a search goes. */
function isAtBrink(curve: Curve, x: number): boolean {
  return Math.abs(x) >= FAR || (x !== 0 && curve.pieceAt(x)?.f.on(vicinity(x)).lo === -Infinity)
}

const orNoBound = (bound: number): number => (Number.isNaN(bound) ? -Infinity : bound)

/** The least of slope × d + curvature × d² / 2 for d in [lo, hi]. */
function leastOfParabola(slope: number, curvature: number, lo: number, hi: number): number {
  const at = (d: number): number => {
    const average = curvature === 0 ? slope : slope + (curvature * d) / 2
    return d === 0 || average === 0 ? 0 : d * average
  }
  return curvature > 0 ? at(clamp(-slope / curvature, lo, hi)) : Math.min(at(lo), at(hi))
}
