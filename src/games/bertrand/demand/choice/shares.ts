/**
 * Discrete choice, in logarithms, so that nothing overflows. Product j has the weight exp(utility / (1 − σ)) in its
 * nest, and a nest whose weights sum to D has the weight D^(1 − σ): Berry, RAND Journal of Economics 25 (1994).
 */

export interface ConsumerType {
  name?: string
  weight: number
  /** Utility is quality − sensitivity × the price, or its logarithm where shares are of spending. */
  sensitivity: number
  qualities: ArrayLike<number>
  /** The logarithm of the weight of products that are not listed: in each nest, and outside the nests. */
  unlisted: ArrayLike<number>
  outside: number
}

export interface Choice {
  /** Shares are of a budget (CES), and not of a number of buyers (logit). */
  isSpending: boolean
  size: number
  nesting: number
  /** Each product's nest. Without nesting there is only one. */
  nests: ArrayLike<number>
  nestCount: number
  types: ConsumerType[]
}

export const levelOf = ({ isSpending }: Choice, price: number): number =>
  isSpending ? Math.log(price) : price

export function logSum(a: number, b: number): number {
  if (a === -Infinity || b === -Infinity) return Math.max(a, b)
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)))
}

/** Entry t × count + j is for type t and product j, or nest j. */
export class Shares {
  readonly logWeights: Float64Array
  /** Of its nest. */
  readonly within: Float64Array
  readonly nestLogWeights: Float64Array
  readonly nestShares: Float64Array
  /** For each type, the logarithm of all weights together. */
  readonly logTotals: Float64Array
  readonly choice: Choice

  constructor(choice: Choice, prices: Float64Array) {
    const { types, nestCount } = choice
    const [entries, nestEntries] = [types.length * prices.length, types.length * nestCount]
    this.choice = choice
    this.logWeights = new Float64Array(entries)
    this.within = new Float64Array(entries)
    this.nestLogWeights = new Float64Array(nestEntries)
    this.nestShares = new Float64Array(nestEntries)
    this.logTotals = new Float64Array(types.length)
    const levels = choice.isSpending ? prices.map(Math.log) : prices
    for (let t = 0; t < types.length; t++) this.divide(t, levels)
  }

  private divide(t: number, levels: Float64Array): void {
    const { logWeights, within, nestLogWeights: peaks, nestShares: sums } = this
    const { nests, nestCount, nesting, types } = this.choice
    const { sensitivity, qualities, unlisted, outside } = types[t]
    const [first, firstNest] = [t * levels.length, t * nestCount]
    for (let g = 0; g < nestCount; g++) peaks[firstNest + g] = Math.max(unlisted[g], -Number.MAX_VALUE)
    for (let j = 0; j < levels.length; j++) {
      const logWeight = (qualities[j] - sensitivity * levels[j]) / (1 - nesting)
      logWeights[first + j] = logWeight
      if (logWeight > peaks[firstNest + nests[j]]) peaks[firstNest + nests[j]] = logWeight
    }
    for (let g = 0; g < nestCount; g++) sums[firstNest + g] = Math.exp(unlisted[g] - peaks[firstNest + g])
    for (let j = 0; j < levels.length; j++) {
      within[first + j] = Math.exp(logWeights[first + j] - peaks[firstNest + nests[j]])
      sums[firstNest + nests[j]] += within[first + j]
    }
    for (let j = 0; j < levels.length; j++) within[first + j] /= sums[firstNest + nests[j]] || 1

    let peak = Math.max(outside, -Number.MAX_VALUE)
    for (let g = firstNest; g < firstNest + nestCount; g++) {
      peaks[g] += Math.log(sums[g])
      peak = Math.max(peak, (1 - nesting) * peaks[g])
    }
    let sum = Math.exp(outside - peak)
    for (let g = firstNest; g < firstNest + nestCount; g++)
      sum += sums[g] = Math.exp((1 - nesting) * peaks[g] - peak)
    for (let g = firstNest; g < firstNest + nestCount; g++) sums[g] /= sum || 1
    this.logTotals[t] = peak + Math.log(sum)
  }

  shareOf(t: number, j: number): number {
    const { nests, nestCount } = this.choice
    return this.within[t * nests.length + j] * this.nestShares[t * nestCount + nests[j]]
  }

  /** It keeps its digits where the share itself underflows. */
  logShareOf(t: number, j: number): number {
    const { nests, nestCount, nesting } = this.choice
    const nest = this.nestLogWeights[t * nestCount + nests[j]]
    return this.logWeights[t * nests.length + j] - nesting * nest - this.logTotals[t]
  }

  /** The same choice with only these products listed. It takes a time that grows with their number, as a rule. */
  facing(products: readonly number[]): Choice {
    const { nests, nestCount, nesting, types } = this.choice
    const places = new Map<number, number>()
    for (const j of products) if (!places.has(nests[j])) places.set(nests[j], places.size)
    const own = products.map((j) => places.get(nests[j]) ?? 0)
    const entered = [...places.keys()]
    const faced = types.map(({ weight, sensitivity, qualities, unlisted, outside }, t): ConsumerType => {
      const [first, firstNest] = [t * nests.length, t * nestCount]
      const held = entered.map(() => 0)
      products.forEach((j, k) => (held[own[k]] += this.within[first + j]))
      // What is left of a total is found by subtraction only where that costs no digits.
      const rivals = entered.map((g, place) => {
        if (held[place] < 0.9) return this.nestLogWeights[firstNest + g] + Math.log1p(-held[place])
        const listed = new Set(products)
        let sum = unlisted[g]
        for (let j = 0; j < nests.length; j++)
          if (nests[j] === g && !listed.has(j)) sum = logSum(sum, this.logWeights[first + j])
        return sum
      })
      const inside = entered.reduce((sum, g) => sum + this.nestShares[firstNest + g], 0)
      let rest = inside < 0.9 ? this.logTotals[t] + Math.log1p(-inside) : outside
      for (let g = 0; inside >= 0.9 && g < nestCount; g++)
        if (!places.has(g)) rest = logSum(rest, (1 - nesting) * this.nestLogWeights[firstNest + g])
      return {
        weight,
        sensitivity,
        qualities: products.map((j) => qualities[j]),
        unlisted: rivals,
        outside: rest,
      }
    })
    return { ...this.choice, nests: own, nestCount: entered.length, types: faced }
  }
}
