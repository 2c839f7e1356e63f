import { type Motive, hasWeights } from '../../input/moves.ts'
import type { Tree } from '../../maths/formula/tree.ts'
import { sumOf } from '../../maths/vector.ts'
import type { Inequality, Operator, Term } from '../../methods/problem/inequality.ts'
import type { Market } from './demand.ts'

/** One variable: what a plant sells in a market. */
export interface Sale {
  market: number
  owner: number
  /** The cost of delivery a unit, with any unit tax beyond its market's. */
  delivery: number
  /** Its own, where the sellers in its market do not all pay the same. */
  taxes?: Taxes
}

export interface Taxes {
  unitTax: number
  salesTax: number
}

export interface Owner {
  name: string
  /** θ: the share of its own effect on price that it takes into account. */
  conduct: number
  plants: Term[]
  /** It stands for many small firms. */
  isFringe?: boolean
}

export interface Structure {
  markets: Market[]
  /** The plants: a row of the firms table each. */
  terms: Term[]
  sales: Sale[]
  owners: Owner[]
  motives?: Map<number, Motive>
  /** Each market's part of consumer surplus, as a formula of the totals, where an owner has a weight on it. */
  surpluses?: Tree[]
}

/** A market model as an inequality: h is the costs, K the bounds, and T minus the perceived marginal revenue. */
export interface Industry extends Structure, Inequality {
  /** The markets as the model lists them, where these were split by rate of tax. Outcomes are told of those. */
  unsplit?: Industry
  /** What the model says to no effect. */
  warnings?: string[]
}

export const weighedOwners = ({ motives }: Structure): [owner: number, motive: Motive][] =>
  [...(motives ?? [])].filter(([, motive]) => hasWeights(motive))

export function totalsOf({ markets, sales }: Structure, point: Float64Array): Float64Array {
  const totals = new Float64Array(markets.length)
  for (let i = 0; i < sales.length; i++) totals[sales[i].market] += point[i]
  return totals
}

/** Tᵢ = delivery − net priceₘ − θ Σₖ (the owner's sales in k) × ∂ net priceₖ / ∂Qₘ, for a sale in market m. */
export function operatorOf(structure: Structure): Operator {
  const { markets, sales, owners } = structure
  const count = markets.length
  const totals = new Float64Array(count)
  const net = new Float64Array(count)
  const exposures = new Float64Array(owners.length * count)
  const effects = markets.map((_, m) =>
    markets.flatMap(({ slopes, salesTax }, k) => {
      const slope = slopes.get(m)
      return slope ? [{ market: k, slope, share: 1 / (1 + salesTax), value: NaN }] : []
    }),
  )
  // The sales' fields in flat arrays, since this is the inner loop of every method.
  const marketOf = new Int32Array(sales.length)
  const rowOf = new Int32Array(sales.length)
  const deliveries = new Float64Array(sales.length)
  const conducts = new Float64Array(sales.length)
  sales.forEach(({ market, owner, delivery }, i) => {
    marketOf[i] = market
    rowOf[i] = owner * count
    deliveries[i] = delivery
    conducts[i] = owners[owner].conduct
  })
  const weighed = weighedOwners(structure)
  const sold = new Float64Array(weighed.length > 0 ? exposures.length : 0)
  return (point, out) => {
    totals.fill(0)
    exposures.fill(0)
    for (let i = 0; i < marketOf.length; i++) {
      totals[marketOf[i]] += point[i]
      exposures[rowOf[i] + marketOf[i]] += conducts[i] * point[i]
    }
    if (weighed.length > 0) {
      sold.fill(0)
      for (let i = 0; i < marketOf.length; i++) sold[rowOf[i] + marketOf[i]] += point[i]
    }
    // A higher price is worth the weighted sales of other owners, and costs consumers their purchases.
    for (const [owner, { weights, consumerWeight }] of weighed) {
      for (let m = 0; m < count; m++) {
        const stake = sumOf(weights, ([other, weight]) => weight * sold[other * count + m])
        exposures[owner * count + m] +=
          owners[owner].conduct * (stake - consumerWeight * totals[m] * (1 + markets[m].salesTax))
      }
    }
    for (let m = 0; m < count; m++) {
      net[m] = markets[m].netAt(totals)
      for (const effect of effects[m]) effect.value = effect.share * effect.slope(totals)
    }
    for (let i = 0; i < marketOf.length; i++) {
      const felt = effects[marketOf[i]]
      let revenue = net[marketOf[i]]
      for (let k = 0; k < felt.length; k++) {
        const exposure = exposures[rowOf[i] + felt[k].market]
        // The slope may be infinite where nothing is sold.
        if (exposure !== 0) revenue += exposure * felt[k].value
      }
      out[i] = deliveries[i] - revenue
    }
  }
}
