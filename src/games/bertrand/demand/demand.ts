import type { Interval } from '../../../maths/formula/interval.ts'
import type { Tree } from '../../../maths/formula/tree.ts'
import type { Work } from '../../../maths/work.ts'
import type { Sellers } from '../market.ts'

/** A demand system. One that lacks an ability leaves it out. */
export interface Demand {
  at(prices: Float64Array): Sales
  /** Prices of about the right size, from those at which each product would just cover its marginal cost. */
  startFrom(breakEven: Float64Array): Float64Array
  /** Whether a product may have an infinite price. */
  allowsWithdrawal: boolean
  /** Whether every product sells something at any finite price. */
  alwaysSells?: true
  /** Whether sales jump as one price passes another. */
  hasTies?: true
  /** Whether its shares are of spending, and not of quantity. */
  sharesSpending?: boolean
  /** Whether quantities can fall below zero, so that each owner must keep its own from doing so. */
  canBeNegative?: true
  /** Whether it has a consumer surplus whose slope in each price is minus the quantity. */
  hasSurplus: boolean
  /** True only on a proof that these sellers have at most one equilibrium. */
  hasOneEquilibrium?(sellers: Sellers): boolean
  /** Whether buyers never leave, so that an owner of all the products has no best prices. */
  isCaptive?: boolean
  /** The same system for each type of consumer alone. */
  types?(): Demand[]
}

/** Each product's cost of one more unit, with its unit tax: as its owner reckons it, with any shadow price, and without. */
export interface UnitCosts {
  own: Float64Array
  plain: Float64Array
}

/** Demand at given prices. */
export interface Sales {
  quantities: Float64Array
  /** The units lost for each unit of its own price, or somewhat more. It sets the length of a step, and nothing else. */
  steepness(product: number): number
  /** A step toward each product's first-order condition. A price is its own target just where the condition holds. */
  targets(sellers: Sellers, costs: UnitCosts): Float64Array
  /** Row j, column k is the slope of j's quantity in k's price. Null where demand has no slopes. */
  slopes(): Float64Array[] | null
  /** NaN where there is none. */
  surplus(): number
  /** Where there are types of consumer: what each buys of these products. */
  buyers?(products: readonly number[]): { name?: string; sensitivity: number; quantity: number }[]
  /** The demand for these products alone, with all other prices held, where that is cheaper to work out. */
  facing?(products: readonly number[]): Demand
  /** Formulas that cover every choice of the free prices, or null if they would be too many. */
  regimes?(sellers: Sellers, free: readonly number[], concerns: readonly number[]): Regime[] | null
  /** The most that offers can earn together, to within `precision`, other prices held. Null if it has no such proof. */
  bestOffers?(offers: readonly Offer[], precision: number): Work<BestOffers | null>
}

/** A product that earns (kept × price − cost) × quantity, at any price from min to max. */
export interface Offer {
  product: number
  kept: number
  cost: number
  min: number
  max: number
}

export interface BestOffers {
  /** The best prices found, of all products. */
  prices: Float64Array
  /** No prices earn more. Infinite if that was not shown. */
  bound: number
  /** Earnings have no limit, and the prices are only an example. */
  unbounded?: boolean
}

/** By product: a margin of perPrice × its price + offset. */
export type Margins = ReadonlyMap<number, { perPrice: number; offset: number }>

/** Demand as formulas of a few variables, over part of an owner's choices. */
export interface Regime {
  box: Interval[]
  /** Each is at least zero. */
  constraints: Tree[]
  current: number[]
  scales: number[]
  pricesAt(point: readonly number[]): Float64Array
  priceOf(product: number): Tree
  quantityOf(product: number): Tree
  /** Where given, the product is on sale only while this is above zero. */
  saleOf?(product: number): Tree | null
  /** Σ margin × quantity, in a form whose enclosures are narrower than that sum's. */
  earningsOf?(margins: Margins): Tree
  surplus?(): Tree
}
