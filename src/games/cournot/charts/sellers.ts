import { totalOf, type Term } from '../../../methods/problem/inequality.ts'
import type { Industry } from '../industry.ts'
import { membersOf } from '../../../verdict/programme.ts'

export interface Seller {
  plant: Term
  row: number
  /** In this market. */
  sold: number
  /** In all markets. */
  output: number
  delivery: number
}

export interface Step {
  seller: Seller
  width: number
  cost: number
}

export function sellersIn({ terms, sales }: Industry, m: number, point: Float64Array): Seller[] {
  return terms.flatMap((plant, row) =>
    membersOf(plant).flatMap((i): Seller[] => {
      const { market, delivery } = sales[i]
      return market === m ? [{ plant, row, sold: point[i], output: totalOf(plant, point), delivery }] : []
    }),
  )
}

/** Of the unit that brings the plant's output to q. */
export function marginalCost({ plant: { cost }, delivery }: Seller, q: number): number {
  return (cost.pieceBeside(q, 'left')?.slopeAt(q) ?? cost.marginalAt(Math.max(q, cost.lo))) + delivery
}

/** What is sold, in rising order of the marginal cost of the last unit. */
export function stepsOf(sellers: Seller[]): Step[] {
  return sellers
    .filter(({ sold }) => sold > 0)
    .map((seller) => ({ seller, width: seller.sold, cost: marginalCost(seller, seller.output) }))
    .sort((a, b) => a.cost - b.cost)
}
