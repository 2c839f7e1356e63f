export interface HasSurplus {
  /**
   * Present where the consumer surplus is null. It is infinite if the area under demand has no bound, and undefined
   * if demand has a hole, if cross effects are asymmetric, or for one market among related ones.
   */
  surplusIs?: 'infinite' | 'undefined'
}

export interface MarketOutcome extends HasSurplus {
  name: string
  price: number | null
  quantity: number
  /** By owner, from 0 to 10,000. */
  hhi: number | null
  /** Where owners have weights on one another's profits. */
  modifiedHhi?: number | null
  /** Of demand: negative where demand slopes down. */
  elasticity: number | null
  consumerSurplus: number | null
  taxRevenue: number | null
}

interface Accounts {
  name: string
  output: number
  /** Of the output of all firms, from 0 to 1. */
  share: number | null
  /** Net of tax. */
  revenue: number | null
  /** Of production and delivery. */
  cost: number | null
  profit: number | null
}

export interface FirmOutcome extends Accounts {
  owner: string
  /** Of the next unit; at capacity, of the last. */
  marginalCost: number | null
  /** (price − marginal cost) / price, at the average price received net of tax and delivery. */
  lernerIndex: number | null
  binding: 'min' | 'max' | null
  /** What one more unit of capacity would add to the owner's profit, rivals' outputs held fixed. */
  capacityValue: number | null
  sales: { market: string; quantity: number }[]
  /** Present if the row stands for many small firms. */
  fringe?: true
}

export interface OwnerOutcome extends Accounts {
  /** These two average those of the plants, weighted by output. */
  marginalCost: number | null
  lernerIndex: number | null
  /** The owner's global best reply, a figure for each of its variables, and an upper bound on its gain. */
  bestReply: { name: string; from: number; to: number }[]
  gain: number | null
}

/** A figure that is infinite or undefined is null. */
export interface Outcomes extends HasSurplus {
  /** Over all markets, as a line integral. Null too if cross effects are asymmetric. */
  consumerSurplus: number | null
  /** The sum of profits. */
  producerSurplus: number | null
  /** Both surpluses and the tax revenue. */
  welfare: number | null
  markets: MarketOutcome[]
  firms: FirmOutcome[]
  owners: OwnerOutcome[]
}
