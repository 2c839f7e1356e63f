/**
 * The most that offers can earn from several types of consumer under plain logit, by branch and bound on boxes of
 * prices. At a maximum, each margin that is off its bounds is a mean over the types of kept / α + π, where π is what
 * a buyer of that type brings in, with weights α × sales. On a box the range of each π is known exactly, and that of
 * the weights closely. So the mean has a range too, and prices outside it are dropped. That shrinks most boxes to a
 * point or to nothing without a cut, however many products there are.
 */
import { clamp } from '../../../../maths/scalar/bisect.ts'
import { sumOf } from '../../../../maths/vector.ts'
import type { Work } from '../../../../maths/work.ts'
import type { BestOffers, Offer } from '../demand.ts'
import type { Shares } from './shares.ts'

/** Pairs of a type and a product that may be looked at, over all boxes: for an owner of a few prices, and of more. */
const BUDGET = { few: 6e6, many: 1.5e6 }
const FEW = 4
/** What a box costs besides its pairs. */
const OVERHEAD = 100
const MOST_SLICES = 8
const MOST_STEPS = 200
/** Once a gain is found, it is bounded to this share of itself. */
const PRECISION = 1e-10
/** Far more than the rounding of any sum here. */
const ROUNDING = 1e-13
/** No bound comes closer than this share of the earnings, whatever is asked. */
const FINEST = 2e-11

interface Box {
  lo: Float64Array
  hi: Float64Array
  bound: number
}

/** Weights are measured against their present total. `rest` and `earned` are of the products whose price is held. */
interface Type {
  weight: number
  sensitivity: number
  qualities: number[]
  rest: number
  earned: number
}

/** A type on a box: its weights at the two ends of each side, their totals, and the range of its π. */
interface Ranged {
  type: Type
  heaviest: Float64Array
  lightest: Float64Array
  most: number
  least: number
  lo: number
  hi: number
}

export function* bestOffersToTypes(
  shares: Shares,
  prices: Float64Array,
  offers: readonly Offer[],
  precision: number,
): Work<BestOffers | null> {
  const { size, types } = shares.choice
  const free = offers.filter(({ min, max }) => min < max)
  const problem = new Problem(shares, prices, offers, free)
  if (!problem.types.every(({ rest, earned }) => rest > 1e-200 && Number.isFinite(rest + earned))) return null
  let best = Float64Array.from(free, ({ product, min, max }) => clamp(prices[product], min, max))
  const first = problem.earningsAt(best)
  let [record, highest] = [first, -Infinity]
  const goal = (): number =>
    record + Math.max(precision / size / 4, PRECISION * (record - first), FINEST * Math.abs(record))
  const queue = [problem.firstBox(offers)]
  let left = free.length <= FEW ? BUDGET.few : BUDGET.many + 200 * types.length * free.length
  for (const [visits, box] of queue.entries()) {
    left -= types.length * free.length + OVERHEAD
    if (box.bound > goal() && left > 0) {
      const center = box.lo.map((lo, j) => lo / 2 + box.hi[j] / 2)
      const earned = problem.earningsAt(center)
      if (earned > record) [best, record] = [center, earned]
      const parts = problem.narrow(box, earned, goal())
      if (Number.isNaN(box.bound)) return null
      if (parts) queue.push(...parts)
      else highest = Math.max(highest, box.bound)
    } else highest = Math.max(highest, box.bound)
    if (visits % 16 === 15) yield
  }
  const found = prices.slice()
  for (const { product, min } of offers) found[product] = min
  free.forEach(({ product }, j) => (found[product] = best[j]))
  return { prices: found, bound: size * Math.max(highest, record + ROUNDING * Math.abs(record)) }
}

class Problem {
  readonly types: Type[]
  private readonly free: Offer[]

  constructor({ choice, logTotals }: Shares, prices: Float64Array, offers: readonly Offer[], free: Offer[]) {
    const offerOf = new Map(offers.map((offer) => [offer.product, offer]))
    this.free = free
    this.types = choice.types.map(({ weight, sensitivity, qualities, unlisted, outside }, t) => {
      const unit = logTotals[t]
      const type = {
        weight,
        sensitivity,
        qualities: free.map(({ product }) => qualities[product] - unit),
        rest: Math.exp(outside - unit) + Math.exp(unlisted[0] - unit),
        earned: 0,
      }
      prices.forEach((asked, j) => {
        const { min = asked, max = asked, kept = 0, cost = 0 } = offerOf.get(j) ?? {}
        const held = min === max ? Math.exp(qualities[j] - unit - sensitivity * min) : 0
        type.rest += held
        if (held > 0) type.earned += held * (kept * min - cost)
      })
      return type
    })
  }

  private marginOf(j: number, price: number): number {
    return this.free[j].kept * price - this.free[j].cost
  }

  private priceFor(j: number, margin: number): number {
    const { kept, cost, min, max } = this.free[j]
    return clamp((cost + margin) / kept, min, max)
  }

  earningsAt(prices: Float64Array): number {
    return sumOf(this.types, ({ weight, sensitivity, qualities, rest, earned }) => {
      for (let j = 0; j < prices.length; j++) {
        const held = Math.exp(qualities[j] - sensitivity * prices[j])
        rest += held
        if (held > 0) earned += held * this.marginOf(j, prices[j])
      }
      return (weight * earned) / rest
    })
  }

  /** Holds every maximum. No π is below the least margin that a bound can force, nor above its type's best on its own. */
  firstBox(offers: readonly Offer[]): Box {
    const forced = offers.reduce(
      (least, { kept, cost, max }) => (max < Infinity ? Math.min(least, kept * max - cost) : least),
      0,
    )
    const keenest = this.types.reduce((most, { sensitivity }) => Math.max(most, sensitivity), 0)
    const lo = Float64Array.from(this.free, ({ kept }, j) => this.priceFor(j, forced + kept / keenest / 2))
    const open = { lo, hi: Float64Array.from(this.free, ({ max }) => max), bound: Infinity }
    const ranges = this.types.map((type) => this.rangeOf(type, open))
    const hi = lo.map((_, j) =>
      this.priceFor(
        j,
        ranges.reduce(
          (most, range) => Math.max(most, range.hi + (1.01 * this.free[j].kept) / range.type.sensitivity),
          -Infinity,
        ),
      ),
    )
    return { lo, hi, bound: Infinity }
  }

  /** π stays below a level if Σ (margin − level) × weight does below level × rest, and each term has its own extremes. */
  private rangeOf(type: Type, { lo, hi }: Box): Ranged {
    const { sensitivity, qualities, rest, earned } = type
    const weightAt = (price: number, j: number): number => Math.exp(qualities[j] - sensitivity * price)
    const [heaviest, lightest] = [lo.map(weightAt), hi.map(weightAt)]
    const [most, least] = [rest + sumOf(heaviest, (held) => held), rest + sumOf(lightest, (held) => held)]
    const extreme = (sign: 1 | -1): number => {
      for (let [level, steps] = [0, 0]; ; steps++) {
        let [total, sum, size] = [rest, earned, Math.abs(earned)]
        for (let j = 0; j < lo.length; j++) {
          const atEnd = (price: number, held: number): number =>
            held && held * (this.marginOf(j, price) - level)
          const price =
            sign > 0
              ? clamp((this.free[j].cost + level) / this.free[j].kept + 1 / sensitivity, lo[j], hi[j])
              : atEnd(lo[j], heaviest[j]) < atEnd(hi[j], lightest[j])
                ? lo[j]
                : hi[j]
          const held = price === lo[j] ? heaviest[j] : price === hi[j] ? lightest[j] : weightAt(price, j)
          total += held
          sum += held && held * this.marginOf(j, price)
          size += held && held * (this.free[j].kept * price + Math.abs(this.free[j].cost))
        }
        const [next, noise] = [sum / total, (ROUNDING * size) / total]
        // The level is always tried a little beyond the last mean, where one heavy term cannot hide the others.
        if (steps > 0 && sign * (next - level) <= 0) return level
        if (steps === MOST_STEPS || Number.isNaN(next)) return level + ((next - level) * total) / least
        level = next + sign * noise
      }
    }
    return { type, heaviest, lightest, most, least, lo: extreme(-1), hi: extreme(1) }
  }

  /** Lowers the box's bound, and gives the parts of it that may hold a maximum. Null if it is done with, as it stands. */
  narrow(box: Box, atCenter: number, goal: number): Box[] | null {
    const ranges = this.types.map((type) => this.rangeOf(type, box))
    box.bound = Math.min(
      box.bound,
      sumOf(ranges, ({ type, hi }) => type.weight * hi),
    )
    if (ranges.some(({ lo, most }) => !Number.isFinite(lo + most))) box.bound = NaN
    if (!(box.bound > goal)) return null
    const [lo, hi] = [box.lo.slice(), box.hi.slice()]
    let [rise, widest, mostSlack, leastKept] = [0, -1, 0, 1]
    for (let j = 0; j < lo.length; j++) {
      const width = hi[j] - lo[j]
      const side = this.narrowSide(ranges, j, lo[j], hi[j])
      if (side.lo > side.hi) return []
      const steepness = sumOf(
        ranges,
        ({ type, heaviest, lightest, least }) =>
          (type.weight * type.sensitivity * heaviest[j]) /
          Math.max(heaviest[j], least - lightest[j] + heaviest[j]),
      )
      const slack = (steepness * side.mismatch * width) / 2
      rise += slack
      ;[lo[j], hi[j]] = [side.lo, side.hi]
      const kept = (side.hi - side.lo) / width
      if (slack * kept * kept > mostSlack) [widest, mostSlack, leastKept] = [j, slack * kept * kept, kept]
    }
    const bound = (box.bound = Math.min(box.bound, atCenter + ROUNDING * Math.abs(atCenter) + rise))
    if (!(bound > goal)) return null
    if (widest < 0 || leastKept < 0.85) return [{ lo, hi, bound }]
    const cut = lo[widest] / 2 + hi[widest] / 2
    if (!(cut > lo[widest] && cut < hi[widest])) return null
    const withCut = (ends: Float64Array): Float64Array => ends.map((end, j) => (j === widest ? cut : end))
    return [
      { lo, hi: withCut(hi), bound },
      { lo: withCut(lo), hi, bound },
    ]
  }

  /** The prices of a side that can meet their condition, and the most by which the margin can miss it there. */
  private narrowSide(
    ranges: Ranged[],
    j: number,
    from: number,
    to: number,
  ): { lo: number; hi: number; mismatch: number } {
    const side = { lo: Infinity, hi: -Infinity, mismatch: 0 }
    const keenest = ranges.reduce((most, { type }) => Math.max(most, type.sensitivity), 0)
    const slices = clamp(Math.ceil(2 * keenest * (to - from)), 1, MOST_SLICES)
    const wanted = (end: 'lo' | 'hi'): number[] =>
      ranges.map((range) => this.free[j].kept / range.type.sensitivity + range[end])
    const [lows, highs] = [wanted('lo'), wanted('hi').map((margin) => -margin)]
    for (let slice = 0; slice < slices; slice++) {
      const [a, b] = [slice, slice + 1].map((k) => (k === slices ? to : from + ((to - from) * k) / slices))
      const { light, heavy } = weightsOn(ranges, j, a, b)
      const [least, most] = [leastMean(lows, light, heavy), -leastMean(highs, light, heavy)]
      const noise = ROUNDING * (Math.abs(least) + Math.abs(most) + Math.abs(this.free[j].cost))
      side.mismatch = Math.max(
        side.mismatch,
        most + noise - this.marginOf(j, a),
        this.marginOf(j, b) - least + noise,
      )
      const [lo, hi] = [
        Math.max(a, this.priceFor(j, least - noise)),
        Math.min(b, this.priceFor(j, most + noise)),
      ]
      if (lo <= hi) [side.lo, side.hi] = [Math.min(side.lo, lo), Math.max(side.hi, hi)]
    }
    return side
  }
}

/** Each type's α × sales of product j, priced from a to b, up to a factor that all types share. */
function weightsOn(ranges: Ranged[], j: number, a: number, b: number): Record<'light' | 'heavy', number[]> {
  const logs = ranges.map(({ type }) => type.qualities[j] - type.sensitivity * a)
  const peak = logs.reduce((most, log) => Math.max(most, log), -Infinity)
  const sales = ranges.map(({ type }, t) => type.weight * type.sensitivity * Math.exp(logs[t] - peak))
  const usual =
    sumOf(ranges, ({ type, most }, t) => (sales[t] * type.sensitivity) / most) /
    sumOf(ranges, ({ most }, t) => sales[t] / most)
  const [light, heavy]: number[][] = [[], []]
  ranges.forEach(({ type, heaviest, lightest, most, least }, t) => {
    const drift = (usual - type.sensitivity) * (b - a)
    const atStart = Math.exp(logs[t])
    // The others' total is found by subtraction, which may cost digits.
    const fullest = most * (1 + ROUNDING) - heaviest[j] + atStart
    const emptiest =
      Math.max(type.rest, least * (1 - ROUNDING) - lightest[j]) +
      Math.exp(logs[t] - type.sensitivity * (b - a))
    light.push((sales[t] * Math.exp(Math.min(0, drift))) / fullest)
    heavy.push(
      (type.weight * type.sensitivity * Math.exp(logs[t] - peak + Math.max(0, drift)) + Number.MIN_VALUE) /
        emptiest,
    )
  })
  return { light, heavy }
}

/** The least mean of values whose weights lie in ranges: those below it take their heaviest weight, the others their lightest. */
function leastMean(values: number[], light: number[], heavy: number[]): number {
  for (let mean = Infinity; ;) {
    let [sum, total] = [0, 0]
    for (let t = 0; t < values.length; t++) {
      // A value within rounding of the mean could carry all the weight, and so hide those below it.
      const weight = values[t] < mean - 1e-14 * Math.abs(mean) || mean === Infinity ? heavy[t] : light[t]
      sum += weight * values[t]
      total += weight
    }
    if (!(total > 1e-280 && Number.isFinite(sum + total))) return values.reduce((a, b) => Math.min(a, b))
    if (!(sum / total < mean)) return mean
    mean = sum / total
  }
}
