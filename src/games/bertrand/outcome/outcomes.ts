export interface ProductOutcome {
  name: string
  owner: string
  /** Null if it is withdrawn. */
  price: number | null
  quantity: number | null
  /** Of the listed products, from 0 to 1. */
  share: number | null
  /** Net of tax. */
  revenue: number | null
  cost: number | null
  profit: number | null
  /** Of the next unit; at capacity, of the last. */
  marginalCost: number | null
  /** On each unit, the price is the marginal cost, the tax and the markup. */
  tax: number | null
  markup: number | null
  /** The markup over the price net of tax. */
  lernerIndex: number | null
  /** Present if the row stands for many small products. */
  fringe?: true
  binding: 'minPrice' | 'maxPrice' | 'capacity' | null
}

/** What a result in prices has beyond every other. A figure that is infinite or undefined is null. */
export interface PriceOutcomes {
  products: ProductOutcome[]
  sharesOf: 'quantity' | 'spending'
  /** By owner, from 0 to 10,000. */
  hhi: number | null
  /** Where owners have weights on one another's profits. */
  modifiedHhi?: number | null

  taxRevenue: number | null
  /** Row j, column k: the elasticity of j's quantity in k's price. */
  elasticities?: (number | null)[][]
  /** Row j, column k: the part of j's lost sales that goes to k. */
  diversions?: (number | null)[][]
}
