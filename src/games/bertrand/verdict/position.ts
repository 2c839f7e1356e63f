import { clamp } from '../../../maths/scalar/bisect.ts'
import { towardFixedPoint } from '../../../maths/fixed-point.ts'
import { sumOf } from '../../../maths/vector.ts'
import { quietly, type Work } from '../../../maths/work.ts'
import { SLOPE_TOLERANCE, TOLERANCE } from '../../../verdict/finding.ts'
import { costAt, marginalCostAt, OVERRUN } from '../costs.ts'
import type { Sales } from '../demand/demand.ts'
import { concernsOf, receiptOf, weightOf, type PriceMarket } from '../market.ts'
import { mappingOf } from '../solving/targets.ts'

/** The relative error of a revenue or a cost. Quantities come through exponentials of large numbers. */
const ROUNDING = 1e-13
/** An owner that sells next to nothing is judged to this share of the market's revenue. */
const LEAST_STAKE = 1e-14
/** Once a gain is found, it is bounded to this share of itself. */
const PRECISION = 1e-9

/** Prices, with what follows from them for all owners. */
export interface Situation {
  market: PriceMarket
  prices: Float64Array
  sales: Sales
  revenue: number
}

export function situationAt(market: PriceMarket, prices: Float64Array): Situation {
  const revenueOf = (asked: Float64Array, { quantities }: Sales): number =>
    sumOf(quantities, (quantity, j) => (quantity > 0 ? quantity * asked[j] : 0))
  const sales = market.demand.at(prices)
  const revenue = revenueOf(prices, sales) || revenueOf(market.start, market.demand.at(market.start))
  return { market, prices, sales, revenue }
}

/** The first of the products whose sales break a limit or have no value, by more than the share `overrun`. */
export const brokenAmong = (
  { products }: PriceMarket,
  { quantities }: Sales,
  among: readonly number[],
  overrun = OVERRUN,
): number | undefined =>
  among.find(
    (j) =>
      !(
        quantities[j] >= 0 &&
        quantities[j] < Infinity &&
        quantities[j] <= products[j].cost.hi * (1 + overrun)
      ),
  )

/** The largest gain that counts as none. At stake is the revenue, or its excess over marginal cost if that is less. */
export function toleranceOf({ market, prices, sales, revenue: whole }: Situation, owner: number): number {
  const { products, owners, demand } = market
  let [revenue, atMargin, spending] = [0, 0, 0]
  for (const j of concernsOf(market, owner)) {
    const quantity = sales.quantities[j]
    const weight = Math.abs(weightOf(market, owner, products[j].owner)) * quantity
    if (!(weight > 0)) continue
    revenue += weight * receiptOf(products[j], prices[j])
    atMargin += weight * marginalCostAt(products[j], quantity)
    spending += weight * prices[j]
  }
  const stake =
    (Math.min(Math.abs(revenue), Math.abs(revenue - atMargin)) || 0) +
    Math.abs(owners[owner].consumerWeight) * whole
  const least =
    demand.alwaysSells && spending > 0 ? 0 : (demand.hasTies ? SLOPE_TOLERANCE : LEAST_STAKE) * whole
  return Math.max(TOLERANCE * stake + SLOPE_TOLERANCE * spending + least, 1e-280)
}

/**
 * One owner's problem, with the best move met so far. Where the demand system allows it, the market is cut down to
 * the products that count for the owner, so that the work does not grow with the number of its rivals.
 */
export class Position {
  readonly market: PriceMarket
  readonly owner: number
  readonly prices: Float64Array
  readonly sales: Sales
  /** Its products, those of them whose price is not fixed, and all whose profit counts for it. */
  readonly own: number[]
  readonly free: number[]
  readonly concerns: number[]
  readonly tolerance: number
  best: Float64Array
  found = 0
  unbounded = false
  tried = 0

  constructor(situation: Situation, owner: number) {
    const near = cutDown(situation, owner)
    ;({ market: this.market, prices: this.prices, sales: this.sales } = near ?? situation)
    const { products, owners } = this.market
    this.owner = near ? 0 : owner
    this.own = owners[this.owner].products
    this.free = this.own.filter((j) => products[j].minPrice < products[j].maxPrice)
    this.concerns = concernsOf(this.market, this.owner)
    this.best = this.prices
    this.tolerance = toleranceOf(situation, owner)
  }

  get consumerWeight(): number {
    return this.market.owners[this.owner].consumerWeight
  }

  get refutes(): boolean {
    return this.found > this.tolerance
  }

  weightOf(product: number): number {
    return weightOf(this.market, this.owner, this.market.products[product].owner)
  }

  /** Whether a bound on the gain leaves nothing more to look for. */
  isSettledBy(bound: number): boolean {
    return this.unbounded || bound <= this.tolerance + (this.refutes ? this.found * (1 + PRECISION) : 0)
  }

  /** What the owner maximises. */
  payoffAt(prices: Float64Array, sales = this.market.demand.at(prices)): number {
    const profits = sumOf(
      this.concerns,
      (j) =>
        this.weightOf(j) *
        (this.revenueOf(j, prices, sales) - costAt(this.market.products[j], sales.quantities[j])),
    )
    return profits + (this.consumerWeight && this.consumerWeight * sales.surplus())
  }

  private revenueOf(j: number, prices: Float64Array, { quantities }: Sales): number {
    return quantities[j] <= 0 ? 0 : quantities[j] * receiptOf(this.market.products[j], prices[j])
  }

  /** The rise in its payoff, with its rounding error. Parts that do not change cost no digits. */
  gainAt(prices: Float64Array, sales: Sales): { value: number; error: number } {
    const gain = { value: 0, error: 0 }
    const add = (weight: number, after: number, before: number): void => {
      gain.value += weight * (after - before)
      if (after !== before) gain.error += ROUNDING * Math.abs(weight) * (Math.abs(after) + Math.abs(before))
    }
    for (const j of this.concerns) {
      const [weight, product] = [this.weightOf(j), this.market.products[j]]
      add(weight, this.revenueOf(j, prices, sales), this.revenueOf(j, this.prices, this.sales))
      add(-weight, costAt(product, sales.quantities[j]), costAt(product, this.sales.quantities[j]))
    }
    if (this.consumerWeight) add(this.consumerWeight, sales.surplus(), this.sales.surplus())
    return gain
  }

  /** What a move surely gains, or −∞ if it is not allowed. Whoever proposes it, it is measured here. */
  surelyGains(prices: Float64Array): number {
    const sales = this.market.demand.at(prices)
    if (brokenAmong(this.market, sales, this.own, OVERRUN / 1000) !== undefined) return -Infinity
    const { value, error } = this.gainAt(prices, sales)
    return Number.isFinite(value) ? value - error : -Infinity
  }

  /** Its own prices from a proposal, within their bounds, and all others as they are. */
  moveTo(proposal: ArrayLike<number>): Float64Array {
    const prices = this.prices.slice()
    for (const j of this.free)
      prices[j] = clamp(proposal[j], this.market.products[j].minPrice, this.market.products[j].maxPrice)
    return prices
  }

  consider(proposal: ArrayLike<number>): number {
    const prices = this.moveTo(proposal)
    const gain = this.surelyGains(prices)
    this.tried++
    if (gain > this.found && !this.unbounded) [this.best, this.found] = [prices, gain]
    return gain
  }

  /** Follows the owner's first-order conditions from some prices, under its demand or another. */
  *climb(
    from: ArrayLike<number>,
    demand = this.market.demand,
  ): Work<{ prices: Float64Array; hasConverged: boolean }> {
    const prices = this.moveTo(from)
    const hasConverged = yield* quietly(
      towardFixedPoint(mappingOf({ ...this.market, demand }, this.free), prices, 1e-14),
    )
    return { prices, hasConverged }
  }
}

function cutDown({ market, prices, sales }: Situation, owner: number): Omit<Situation, 'revenue'> | null {
  const kept = concernsOf(market, owner)
  const demand = sales.facing?.(kept)
  if (!demand) return null
  const { weights } = market.owners[owner]
  const involved = [owner, ...weights.keys()]
  let count = 0
  const owners = involved.map((other, k) => ({
    ...market.owners[other],
    products: market.owners[other].products.map(() => count++),
    weights:
      k === 0 && weights.size === 0
        ? weights
        : new Map(k === 0 ? [...weights.values()].map((weight, i) => [i + 1, weight]) : []),
  }))
  const products = kept.map((j) => ({
    ...market.products[j],
    owner: involved.indexOf(market.products[j].owner),
  }))
  const [near, start] = [new Float64Array(kept.length), new Float64Array(kept.length)]
  kept.forEach((j, k) => ([near[k], start[k]] = [prices[j], market.start[j]]))
  return { market: { products, owners, demand, start }, prices: near, sales: demand.at(near) }
}
