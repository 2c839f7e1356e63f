/**
 * The most that offers can earn from one type of consumer. With weights e, margins m, and D a nest's total weight,
 * earnings are Σ M D^−σ / (outside + Σ D^(1 − σ)), where M = Σ m e in the nest. So they stay below a level π just if
 *
 *     Σ max (M D^−σ − π D^(1 − σ))  <  π × outside,
 *
 * and each nest is a problem of its own (Dinkelbach, Management Science 13, 1967). The largest M for a given D is
 * concave in D, and its tangent of slope ν has a closed form: each price maximises (m − ν) e. Without nesting ν = π is
 * best. With it, tangents are added until their envelope is close enough.
 */
import { clamp } from '../../../../maths/scalar/bisect.ts'
import type { BestOffers, Offer } from '../demand.ts'
import { levelOf, logSum, type Choice } from './shares.ts'

const MOST_TRIALS = 300
const MOST_TANGENTS = 400
/** Once a gain is found, it is bounded to this share of itself. */
const PRECISION = 1e-10
const ROUNDING = 8 * Number.EPSILON

interface Nest {
  offers: Offer[]
  /** The logarithm of the weight of its other products. */
  rivals: number
}

/** A nest at some prices: the logarithms of the offers' weight and of D, and M / D. */
interface Mix {
  prices: number[]
  own: number
  whole: number
  margin: number
}

type Tangent = Mix & { slope: number }

export function bestOffersToOneType(
  choice: Choice,
  prices: Float64Array,
  offers: readonly Offer[],
  precision: number,
): BestOffers | null {
  // Under CES, a product that costs nothing earns more at every lower price, and M is not concave.
  if (
    offers.some(
      ({ cost, min, max }) => !Number.isFinite(cost) || (choice.isSpending && cost <= 0 && min < max),
    )
  )
    return null
  const problem = new Problem(choice, prices, offers)
  let best = problem.nests.map((nest) =>
    problem.mixAt(
      nest,
      nest.offers.map(({ product, min, max }) => clamp(prices[product], min, max)),
    ),
  )
  let standing = problem.earningsAt(best)
  const first = standing.earned
  let [bound, stride, lastRise, least] = [Infinity, 0, Infinity, precision / choice.size / 16]
  for (let trial = 0; trial < MOST_TRIALS && Number.isFinite(standing.earned); trial++) {
    const margin = Math.max(least, PRECISION * (standing.earned - first))
    const level = standing.earned + Math.max(margin, Math.min(stride, (bound - standing.earned) / 2))
    const { isBelow, mixes } = problem.test(level, level - standing.earned, standing.logTotal)
    if (isBelow) bound = Math.min(bound, level)
    if (isBelow && stride <= margin) break
    const next = problem.earningsAt(mixes)
    const rise = next.earned - standing.earned
    if (rise > 0) [best, standing] = [mixes, next]
    else if (!isBelow && stride <= margin) least = 4 * margin
    // Where the offers have nearly all the buyers, each trial adds only a constant, so the next looks further.
    stride = !isBelow && rise > Math.max(margin, lastRise / 2) ? 2 * rise : 0
    lastRise = rise
  }
  const found = prices.slice()
  for (const { product } of offers) found[product] = Infinity
  problem.nests.forEach((nest, g) =>
    nest.offers.forEach(({ product }, k) => (found[product] = best[g].prices[k])),
  )
  return { prices: found, bound: bound * choice.size }
}

class Problem {
  readonly nests: Nest[]
  private readonly choice: Choice
  private readonly outside: number

  constructor(choice: Choice, prices: Float64Array, offers: readonly Offer[]) {
    this.choice = choice
    const { unlisted, outside } = choice.types[0]
    const nests = Array.from(unlisted, (rivals): Nest => ({ offers: [], rivals }))
    for (const offer of offers)
      if (offer.min < Infinity) nests[choice.nests[offer.product]].offers.push(offer)
    if (offers.length < prices.length) {
      const offered = new Set(offers.map(({ product }) => product))
      prices.forEach((price, j) => {
        const nest = nests[choice.nests[j]]
        if (!offered.has(j)) nest.rivals = logSum(nest.rivals, this.logWeightOf(j, price))
      })
    }
    this.nests = nests.filter((nest) => nest.offers.length > 0)
    this.outside = nests.reduce(
      (sum, nest) => (nest.offers.length > 0 ? sum : logSum(sum, (1 - choice.nesting) * nest.rivals)),
      outside,
    )
  }

  private logWeightOf(product: number, price: number): number {
    const { choice } = this
    const { qualities, sensitivity } = choice.types[0]
    return (qualities[product] - sensitivity * levelOf(choice, price)) / (1 - choice.nesting)
  }

  private marginOf({ kept, cost }: Offer, price: number): number {
    return this.choice.isSpending ? kept - cost / price : kept * price - cost
  }

  mixAt({ offers, rivals }: Nest, prices: number[]): Mix {
    let [peak, sum, earned] = [-Number.MAX_VALUE, 0, 0]
    for (let k = 0; k < offers.length; k++)
      peak = Math.max(peak, this.logWeightOf(offers[k].product, prices[k]))
    for (let k = 0; k < offers.length; k++) {
      const weight = Math.exp(this.logWeightOf(offers[k].product, prices[k]) - peak)
      sum += weight
      if (weight > 0) earned += weight * this.marginOf(offers[k], prices[k])
    }
    const own = peak + Math.log(sum)
    const whole = logSum(own, rivals)
    return { prices, own, whole, margin: sum > 0 ? (earned / sum) * Math.exp(own - whole) : 0 }
  }

  earningsAt(mixes: Mix[]): { earned: number; logTotal: number } {
    const power = 1 - this.choice.nesting
    const logTotal = mixes.reduce((sum, { whole }) => logSum(sum, power * whole), this.outside)
    const earned = mixes.reduce(
      (sum, { whole, margin }) => sum + (margin && margin * Math.exp(power * whole - logTotal)),
      0,
    )
    return { earned, logTotal }
  }

  private tangentOf(nest: Nest, slope: number): Tangent {
    const { isSpending, nesting, types } = this.choice
    const spread = (1 - nesting) / types[0].sensitivity
    const prices = nest.offers.map(({ kept, cost, min, max }) => {
      if (min === max) return min
      if (!isSpending) return clamp((cost + slope) / kept + spread, min, max)
      return slope < kept ? clamp((cost * (1 + spread)) / (kept - slope), min, max) : max
    })
    const { own, whole, margin } = this.mixAt(nest, prices)
    return { prices, own, whole, margin, slope }
  }

  /** Whether earnings are proved to stay below the level, which is `slack` above the best so far; and each nest's best. */
  test(level: number, slack: number, logTotal: number): { isBelow: boolean; mixes: Mix[] } {
    const unit = Number.isFinite(logTotal) ? logTotal : 0
    const outside = Math.exp(this.outside - unit)
    let [excess, size] = [-level * outside, Math.abs(level) * outside]
    const mixes = this.nests.map((nest) => {
      const { best, bound } = this.search(nest, level, slack / (4 * this.nests.length), unit)
      excess += bound
      // An error in a logarithm is relative to its size.
      const digits = 4 + (Number.isFinite(best.own) ? Math.abs(best.own) + Math.abs(best.whole) : 0)
      size +=
        digits *
        (Math.abs(best.margin) + Math.abs(level)) *
        Math.exp((1 - this.choice.nesting) * best.whole - unit)
      return best
    })
    return { isBelow: excess + ROUNDING * size < -1e-305, mixes }
  }

  /** The maximum of M D^−σ − level × D^(1 − σ), in units of exp(unit). */
  private search(
    nest: Nest,
    level: number,
    precision: number,
    unit: number,
  ): { best: Tangent; bound: number } {
    const { nesting } = this.choice
    /** Along a tangent, where D is larger by the share `rise`. */
    const along = ({ margin, slope, whole }: Tangent, rise: number): number =>
      Math.exp((1 - nesting) * whole - unit) *
      (1 + rise) ** -nesting *
      (margin - level + (slope - level) * rise)
    let best = this.tangentOf(nest, level)
    if (nesting === 0) return { best, bound: along(best, 0) }

    const reach = (tangent: Tangent, own: number): number => {
      const { margin, slope, whole } = tangent
      const far = Math.exp(own - whole) - Math.exp(tangent.own - whole)
      const turn = (nesting * (margin - level) - (slope - level)) / ((slope - level) * (1 - nesting))
      const inside = clamp(turn || 0, Math.min(0, far), Math.max(0, far))
      return Math.max(along(tangent, 0), along(tangent, far), along(tangent, inside))
    }
    /** Either tangent is a bound anywhere. Each serves up to about where they cross. */
    const between = (a: Tangent, b: Tangent): { a: Tangent; b: Tangent; bound: number } => {
      const gap = a.own - b.own
      const crossing = a.own + (gap > 0 ? Math.log(-Math.expm1(-gap) / gap) : 0)
      const bound = b.own === -Infinity ? reach(a, b.own) : Math.max(reach(a, crossing), reach(b, crossing))
      return { a, b, bound: Number.isNaN(bound) ? Infinity : bound }
    }
    const consider = (slope: number): Tangent => {
      const tangent = this.tangentOf(nest, slope)
      if (along(tangent, 0) > along(best, 0)) best = tangent
      return tangent
    }
    const [lowest, highest] = this.slopesWorthTrying(nest, level)
    const stretches = [between(consider(lowest), consider(highest))]
    for (;;) {
      const top = stretches.reduce((most, { bound }, k) => (bound > stretches[most].bound ? k : most), 0)
      const { a, b, bound } = stretches[top]
      const slope = (a.slope + b.slope) / 2
      const isDone = bound <= along(best, 0) + precision || stretches.length > MOST_TANGENTS
      if (isDone || !(slope > a.slope && slope < b.slope))
        return { best, bound: Math.max(bound, along(best, 0)) }
      const middle = consider(slope)
      stretches.splice(top, 1, between(a, middle), between(middle, b))
    }
  }

  /** The value rises with D while ν > (1 − σ) × level + σ M / D. Bounds on the margins show where that is settled. */
  private slopesWorthTrying({ offers, rivals }: Nest, level: number): [number, number] {
    const { isSpending, nesting, types } = this.choice
    const forMargin = (margin: number): number => (1 - nesting) * level + nesting * margin
    let [lowest, highest] =
      rivals > -Infinity ? [Math.min(level, forMargin(0)), Math.max(level, forMargin(0))] : [level, level]
    for (const offer of offers) {
      const { kept, min, max } = offer
      if (max < Infinity) lowest = Math.min(lowest, forMargin(this.marginOf(offer, max)))
      if (isSpending) highest = Math.max(highest, forMargin(this.marginOf(offer, max)))
      else
        highest = Math.max(
          highest,
          forMargin(this.marginOf(offer, min)),
          level + (nesting * kept) / types[0].sensitivity,
        )
    }
    return [lowest, highest]
  }
}
