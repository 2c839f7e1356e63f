/** One good. The lowest price takes all, and a tie goes to the lowest cost, then in equal parts. */
import { maximise } from '../../../maths/boxes/maximise.ts'
import { apply, over, substitute, times, ZERO } from '../../../maths/formula/build.ts'
import { constant, X, type Tree } from '../../../maths/formula/tree.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { curveOf } from '../../../maths/scalar/curve.ts'
import { Smooth } from '../../../maths/scalar/smooth.ts'
import { integral } from '../../../maths/scalar/integral.ts'
import { bestOf } from '../../../maths/vector.ts'
import { silently, type Work } from '../../../maths/work.ts'
import { weightOf, type Sellers } from '../market.ts'
import type { BestOffers, Demand, Offer, Sales } from './demand.ts'
import { affine } from './regimes.ts'
import { MAGNITUDES } from './typed.ts'

/** A price is undercut by this share of it. */
const UNDERCUT = 2e-12
/** Prices this close are equal: a method cannot meet another's price to the last digit. */
const TIE = 1e-12

export class IdenticalDemand implements Demand {
  readonly allowsWithdrawal = true
  readonly hasSurplus = false
  readonly hasTies = true
  /** The market's quantity at a price. */
  readonly formula: Smooth
  /** The price at which each product just covers its cost and its taxes. */
  readonly breakEven: Float64Array
  /** A price of about the right size. */
  readonly size: number
  private readonly bestPrices = new Map<string, number>()

  constructor(formula: Tree, breakEven: Float64Array) {
    this.formula = new Smooth(apply('max', formula, ZERO))
    this.breakEven = breakEven
    const revenueAt = (price: number): number => Math.min(price * this.formula.at(price), 1e100) || 0
    this.size = breakEven.find((cost) => cost > 0) ?? bestOf(MAGNITUDES.slice(0, 25), revenueAt)
  }

  at(prices: Float64Array): Sales {
    return new IdenticalSales(this, prices)
  }

  startFrom(breakEven: Float64Array): Float64Array {
    return breakEven.map((cost) => Math.max(0, cost) + this.size / 2)
  }

  /** The most that one offer earns as the only seller, at prices up to `most`. */
  *alone(
    { kept, cost, min }: Omit<Offer, 'product' | 'max'>,
    most: number,
    level: number,
    tolerance: number,
  ): Work<{ price: number; bound: number; unbounded: boolean }> {
    const objective = times(affine(-cost, [kept], [X]), this.formula.tree)
    const current = [clamp(Math.max(cost / kept, 0) + this.size / 2, min, most)]
    const { best, bound, unbounded } = yield* maximise({
      objective,
      box: [{ lo: min, hi: most }],
      current,
      level,
      tolerance,
      scales: [this.size],
    })
    return { price: best[0], bound: level + bound, unbounded }
  }

  /** Where no price sells at a profit, the one that breaks even. */
  bestPrice(j: number, min: number, most: number): number {
    const key = `${j} ${min} ${most}`
    const cost = this.breakEven[j]
    const floor = clamp(cost, min, most)
    const tolerance = 1e-12 * this.size * (this.formula.at(Math.min(floor + this.size / 2, most)) || 1e-200)
    const found =
      this.bestPrices.get(key) ??
      silently(this.alone({ kept: 1, cost, min: floor }, most, 0, tolerance)).price
    if (this.bestPrices.size > 1000) this.bestPrices.clear()
    this.bestPrices.set(key, found)
    return this.formula.at(found) > 0 ? found : floor
  }
}

class IdenticalSales implements Sales {
  readonly quantities: Float64Array
  private readonly demand: IdenticalDemand
  private readonly prices: Float64Array
  private readonly lowest: number

  constructor(demand: IdenticalDemand, prices: Float64Array) {
    const lowest = Math.min(...prices)
    const isLowest = (price: number): boolean => price <= lowest * (1 + TIE)
    const cheapest = Math.min(...demand.breakEven.filter((_, j) => isLowest(prices[j])))
    const sells = prices.map((price, j) =>
      Number(isLowest(price) && price < Infinity && demand.breakEven[j] === cheapest),
    )
    const each = demand.formula.at(lowest) / sells.reduce((a, b) => a + b)
    this.demand = demand
    this.prices = prices
    this.lowest = lowest
    this.quantities = sells.map((isSeller) => isSeller && each)
  }

  steepness(): number {
    return 1
  }

  /**
   * The product with the lowest cost asks its best price up to the lowest of its rivals'. Those ask their cost, and the
   * other products of its owner keep out of its way.
   */
  targets(sellers: Sellers): Float64Array {
    const { demand, prices } = this
    const { products } = sellers
    const floors = demand.breakEven.map((cost, j) => clamp(cost, products[j].minPrice, products[j].maxPrice))
    const first = [...floors.keys()].reduce((best, j) =>
      (floors[j] - floors[best] || demand.breakEven[j] - demand.breakEven[best]) < 0 ? j : best,
    )
    const { owner, minPrice } = products[first]
    const isAllied = (j: number): boolean => weightOf(sellers, owner, products[j].owner) >= 1
    const isTied = floors.some(
      (floor, j) =>
        !isAllied(j) && floor === floors[first] && demand.breakEven[j] === demand.breakEven[first],
    )
    const limit = Math.min(...prices.map((price, j) => (isAllied(j) ? products[j].maxPrice : price)))
    const price = isTied ? floors[first] : demand.bestPrice(first, minPrice, Math.max(floors[first], limit))
    return floors.map((floor, j) => (isAllied(j) ? Math.max(floor, price) : floor))
  }

  slopes(): null {
    return null
  }

  /** The area under demand above the price. Its tail is read in 1 / price, where the integral can tell whether it ends. */
  surplus(): number {
    const { formula, size } = this.demand
    if (this.lowest === Infinity) return 0
    const turn = Math.max(this.lowest, size)
    const tail = times(
      substitute(formula.tree, () => over(constant(turn), X)),
      over(constant(turn), times(X, X)),
    )
    return integral(curveOf(formula.tree, this.lowest, turn)) + integral(curveOf(tail, 0, 1))
  }

  /** Either one offer sells alone, below every other price or at the lowest of them, or the offers share a tie, or none sells. */
  *bestOffers(offers: readonly Offer[], precision: number): Work<BestOffers> {
    const { demand, prices } = this
    const offerOf = new Map(offers.map((offer) => [offer.product, offer]))
    const highest = prices.map((price, j) => offerOf.get(j)?.max ?? price)
    const limit = Math.min(...highest)
    const earningsAt = (asked: Float64Array): number => {
      const { quantities } = demand.at(asked)
      return offers.reduce(
        (sum, { product, kept, cost }) =>
          sum + (quantities[product] && quantities[product] * (kept * asked[product] - cost)),
        0,
      )
    }
    const free = offers.filter(({ min, max }) => min < max && min <= limit)
    const asking = (chosen: readonly Offer[], price: number): Float64Array =>
      highest.map((most, j) => (chosen.some(({ product }) => product === j) ? price : most))
    // In a tie, only the offers of one cost can sell, and the best to add are those with the highest margins.
    const ranked = [...free].sort((a, b) => b.kept * limit - b.cost - (a.kept * limit - a.cost))
    const ties = ranked.map(({ product }, k) =>
      asking(
        ranked
          .slice(0, k + 1)
          .filter((other) => demand.breakEven[other.product] === demand.breakEven[product]),
        limit,
      ),
    )
    const candidates = [prices, highest, ...ties]
    let bound = Math.max(...candidates.map(earningsAt))
    for (const offer of free.filter(({ min }) => min < limit)) {
      const top = yield* demand.alone(offer, limit, bound, precision / 4)
      candidates.push(
        asking([offer], top.price),
        asking([offer], Math.max(offer.min, top.price * (1 - UNDERCUT))),
      )
      if (top.unbounded) return { prices: asking([offer], top.price), bound: Infinity, unbounded: true }
      bound = Math.max(bound, top.bound)
    }
    const onTie = limit < Infinity ? TIE * limit * demand.formula.at(limit) : 0
    return { prices: bestOf(candidates, earningsAt), bound: bound + (onTie || 0) }
  }
}
