/** Logit and CES demand, plain or nested, with any number of types of consumer. */
import { isConvex } from '../../../../maths/scalar/convexity.ts'
import { sumOf } from '../../../../maths/vector.ts'
import type { Work } from '../../../../maths/work.ts'
import { constantMarginalCost } from '../../costs.ts'
import { hasPlainAims, type Sellers } from '../../market.ts'
import type { BestOffers, Demand, Offer, Regime, Sales, UnitCosts } from '../demand.ts'
import { withdrawals } from '../regimes.ts'
import { tableOf } from '../slopes.ts'
import { regimeOf } from './formulas.ts'
import { bestOffersToTypes } from './many-types.ts'
import { bestOffersToOneType } from './one-type.ts'
import { Shares, type Choice } from './shares.ts'

/** A share below this has lost digits. */
const FAINT = 1e-280

export class ChoiceDemand implements Demand {
  readonly allowsWithdrawal = true
  readonly hasSurplus = true
  readonly alwaysSells = true
  readonly choice: Choice

  constructor(choice: Choice) {
    this.choice = choice
  }

  get sharesSpending(): boolean {
    return this.choice.isSpending
  }

  get isCaptive(): boolean {
    return this.choice.types.every(
      ({ outside, unlisted }) =>
        outside === -Infinity && Array.from(unlisted).every((log) => log === -Infinity),
    )
  }

  at(prices: Float64Array): Sales {
    return new ChoiceSales(this.choice, prices)
  }

  /** The price of a product too small to matter. */
  startFrom(breakEven: Float64Array): Float64Array {
    const { isSpending, types } = this.choice
    const sensitivity = sumOf(types, (type) => type.weight * type.sensitivity)
    return breakEven.map((cost) =>
      isSpending ? (cost > 0 ? cost : 1) * (1 + 1 / sensitivity) : Math.max(0, cost) + 1 / sensitivity,
    )
  }

  types(): Demand[] {
    return this.choice.types.map(
      (type) => new ChoiceDemand({ ...this.choice, types: [{ ...type, weight: 1 }] }),
    )
  }

  /**
   * Of two equilibria, take the product whose utility falls most from one to the other. Its share cannot rise, nor its
   * share of its nest, so its markup and its marginal cost cannot rise either, and nor can its price. With one
   * markup for all of an owner's products, the same holds of owners: Nocke and Schutz, Econometrica 86 (2018).
   */
  hasOneEquilibrium({ products, owners }: Sellers): boolean {
    const { types, nesting, isSpending } = this.choice
    if (types.length > 1 || !owners.every(hasPlainAims)) return false
    // Without an outside good, equal rises in all prices leave every share as it is, which a binding capacity allows.
    const isOpen = types[0].outside > -Infinity
    const isRegular = products.every((product) => {
      const constant = constantMarginalCost(product)
      const isCostly = !isSpending || product.cost.marginalAt(0) + product.unitTax > 0
      return (
        product.fixedCost === 0 &&
        isCostly &&
        isConvex(product.cost) &&
        (isOpen || (constant !== null && product.cost.hi === Infinity))
      )
    })
    const hasOneMarkup = (j: number, first: number): boolean => {
      const { kept, cost, minPrice, maxPrice, unitTax } = products[j]
      const breakEven = ((constantMarginalCost(products[j]) ?? NaN) + unitTax) / kept
      return (
        kept === products[first].kept &&
        cost.hi === Infinity &&
        maxPrice === Infinity &&
        minPrice <= breakEven
      )
    }
    return (
      isRegular &&
      owners.every(
        ({ products: own }) =>
          own.length === 1 || (nesting === 0 && own.every((j) => hasOneMarkup(j, own[0]))),
      )
    )
  }
}

class ChoiceSales implements Sales {
  readonly quantities: Float64Array
  private readonly choice: Choice
  private readonly prices: Float64Array
  private readonly shares: Shares

  constructor(choice: Choice, prices: Float64Array) {
    const { types, size, isSpending } = choice
    const shares = new Shares(choice, prices)
    const quantities = new Float64Array(prices.length)
    for (let t = 0; t < types.length; t++) {
      const buyers = size * types[t].weight
      for (let j = 0; j < prices.length; j++) quantities[j] += buyers * shares.shareOf(t, j)
    }
    for (let j = 0; isSpending && j < prices.length; j++) quantities[j] /= prices[j]
    this.choice = choice
    this.prices = prices
    this.shares = shares
    this.quantities = quantities
  }

  steepness(j: number): number {
    const { types, size, nesting, isSpending } = this.choice
    const lost =
      (size * sumOf(types, (type, t) => type.weight * type.sensitivity * this.shares.shareOf(t, j))) /
      (1 - nesting)
    return isSpending ? (lost / this.prices[j] + this.quantities[j]) / this.prices[j] : lost
  }

  /**
   * The ζ-markup equation of Morrow and Skerlos, Operations Research 59 (2011), with nests. It needs only each owner's
   * earnings from each type, in all and in each nest, so its time grows with products × types.
   */
  targets(sellers: Sellers, costs: UnitCosts): Float64Array {
    const { prices, shares } = this
    const { types, nesting, isSpending } = this.choice
    const { products, owners } = sellers
    const marginsAt = (cost: Float64Array): Float64Array =>
      prices.map((price, j) =>
        price === Infinity ? 0 : (products[j].kept * price - cost[j]) / (isSpending ? price : 1),
      )
    const margins = marginsAt(costs.own)
    const seen = owners.some(({ weights }) => weights.size > 0) ? marginsAt(costs.plain) : null
    const [wanted, steep, diverted] = [0, 1, 2].map(() => new Float64Array(prices.length))
    const byNest = new Float64Array(this.choice.nestCount)
    const peaks = types.length > 1 ? this.peaks() : null
    for (let t = 0; t < types.length; t++) {
      const { weight, sensitivity } = types[t]
      for (const owner of owners) {
        let earned = this.gather(t, owner.products, margins, 1, byNest)
        if (seen)
          for (const [other, share] of owner.weights)
            earned += this.gather(t, owners[other].products, seen, share, byNest)
        for (const j of owner.products)
          diverted[j] = nesting * byNest[this.choice.nests[j]] + (1 - nesting) * earned
        if (seen) byNest.fill(0)
        else for (const j of owner.products) byNest[this.choice.nests[j]] = 0
      }
      for (let j = 0; j < prices.length; j++) {
        const share = !peaks
          ? 1
          : Number.isNaN(peaks[j])
            ? shares.shareOf(t, j)
            : Math.exp(shares.logShareOf(t, j) - peaks[j])
        const own = (1 - nesting) * (products[j].kept - owners[products[j].owner].consumerWeight)
        wanted[j] += weight * share * (own + sensitivity * diverted[j])
        steep[j] += weight * share * (isSpending ? sensitivity + 1 - nesting : sensitivity)
      }
    }
    for (let j = 0; j < prices.length; j++) {
      const markup = wanted[j] / steep[j]
      const { kept } = products[j]
      // Under CES the markup is a share of the price.
      const isSolved = isSpending && costs.own[j] > 0 && markup < kept
      wanted[j] = isSolved
        ? costs.own[j] / (kept - markup)
        : (costs.own[j] + markup * (isSpending ? prices[j] : 1)) / kept
    }
    return wanted
  }

  /** Adds the products' margins, weighted by their shares of their nests, to `byNest`. Gives the same sum over all buyers. */
  private gather(
    t: number,
    products: number[],
    margins: Float64Array,
    weight: number,
    byNest: Float64Array,
  ): number {
    const { within, nestShares } = this.shares
    const { nests, nestCount } = this.choice
    let earned = 0
    for (const j of products) {
      const part = weight * margins[j] * within[t * nests.length + j]
      byNest[nests[j]] += part
      earned += part * nestShares[t * nestCount + nests[j]]
    }
    return earned
  }

  /** For a product whose shares underflow, the largest of their logarithms. NaN for the others. */
  private peaks(): Float64Array {
    const { types, size } = this.choice
    return this.quantities.map((quantity, j) =>
      quantity > FAINT * size
        ? NaN
        : types.reduce((most, _, t) => Math.max(most, this.shares.logShareOf(t, j)), -Infinity),
    )
  }

  slopes(): Float64Array[] {
    const { prices, shares } = this
    const { types, size, nesting, nests, isSpending } = this.choice
    return tableOf(prices.length, (j, k) => {
      const slope = sumOf(types, ({ weight, sensitivity }, t) => {
        const inNest = nests[j] === nests[k] ? nesting * shares.within[t * prices.length + k] : 0
        const response = shares.shareOf(t, k) + (inNest - Number(j === k)) / (1 - nesting)
        return size * weight * sensitivity * shares.shareOf(t, j) * response
      })
      return isSpending ? (slope / prices[j] - (j === k ? this.quantities[j] : 0)) / prices[k] : slope
    })
  }

  /** The log-sum, in money. */
  surplus(): number {
    const { types, size } = this.choice
    return (
      size * sumOf(types, ({ weight, sensitivity }, t) => (weight * this.shares.logTotals[t]) / sensitivity)
    )
  }

  buyers(products: readonly number[]): ReturnType<NonNullable<Sales['buyers']>> {
    return this.choice.types.map(({ name, weight, sensitivity }, t) => ({
      name,
      sensitivity,
      quantity: this.choice.size * weight * sumOf(products, (j) => this.shares.shareOf(t, j)),
    }))
  }

  facing(products: readonly number[]): Demand {
    return new ChoiceDemand(this.shares.facing(products))
  }

  regimes(sellers: Sellers, free: readonly number[]): Regime[] {
    return withdrawals(sellers, this.prices, free).map((way) =>
      regimeOf(this.shares, sellers, way.prices, way.free),
    )
  }

  *bestOffers(offers: readonly Offer[], precision: number): Work<BestOffers | null> {
    const { types, nesting } = this.choice
    if (types.length > 1)
      return nesting > 0 ? null : yield* bestOffersToTypes(this.shares, this.prices, offers, precision)
    return bestOffersToOneType(this.choice, this.prices, offers, precision)
  }
}
