import type { Motive } from '../../input/moves.ts'
import { clamp } from '../../maths/scalar/bisect.ts'
import type { Curve } from '../../maths/scalar/curve.ts'
import type { Demand } from './demand/demand.ts'

export interface Product {
  name: string
  owner: number
  /** Of the quantity, up to the capacity, while the product is on sale. */
  cost: Curve
  /** The cost of selling nothing, and how much more the first unit brings with it. */
  idleCost: number
  fixedCost: number
  /** The seller receives kept × price − unitTax. */
  kept: number
  unitTax: number
  minPrice: number
  maxPrice: number
  isFringe?: boolean
}

/** It maximises its own profit, plus these weights times other owners' profits and consumer surplus. */
export interface Owner {
  name: string
  products: number[]
  weights: ReadonlyMap<number, number>
  consumerWeight: number
}

export interface Sellers {
  products: Product[]
  owners: Owner[]
}

/** Owners choose prices. A withdrawn product has an infinite price. */
export interface PriceMarket extends Sellers {
  demand: Demand
  motives?: Map<number, Motive>
  /** In the competitive benchmark, owners take their prices as given. */
  priceTakers?: boolean
  /** Prices of about the right size, at which demand is defined. */
  start: Float64Array
}

export const receiptOf = ({ kept, unitTax }: Product, price: number): number => kept * price - unitTax

/** The weight that an owner puts on another's profit, or on its own. */
export const weightOf = ({ owners }: Sellers, owner: number, other: number): number =>
  owner === other ? 1 : (owners[owner].weights.get(other) ?? 0)

/** The products whose profit counts for an owner, its own first. */
export function concernsOf({ owners }: Sellers, owner: number): number[] {
  const { products, weights } = owners[owner]
  return weights.size === 0 ? products : [owner, ...weights.keys()].flatMap((other) => owners[other].products)
}

export const hasPlainAims = ({ weights, consumerWeight }: Owner): boolean =>
  weights.size === 0 && consumerWeight === 0

/** The size against which a change in a price is measured. */
export const scaleOf = ({ start }: PriceMarket, product: number): number =>
  start[product] || start.find((price) => price > 0) || 1

/** A change is measured against no less than this, since a price may end at zero. Under a budget, none can. */
export const leastSizeOf = (market: PriceMarket, product: number): number =>
  market.demand.sharesSpending ? 1e-300 : scaleOf(market, product) / 1000

/** The market in which the leaders' prices are given. A price that nobody pays stands for a withdrawal. */
export function withLeadersHeld(market: PriceMarket, prices: Float64Array): PriceMarket {
  const { owners, demand, motives } = market
  const products = market.products.map((product, j): Product => {
    const price = Math.min(prices[j], 1e100)
    return motives?.get(product.owner)?.leads ? { ...product, minPrice: price, maxPrice: price } : product
  })
  return {
    ...{ products, owners, demand },
    motives: new Map([...(motives ?? [])].filter(([, { leads }]) => !leads)),
    start: market.start.map((price, j) => clamp(price, products[j].minPrice, products[j].maxPrice)),
  }
}
