import { sumOf } from '../../../maths/vector.ts'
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
  /** How many like it a sampled seller stands for. */
  weight?: number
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

export const MOST_SUMMED = 2000

/** Of very many sellers, a sample that sells the same total: the active drawn in proportion to size, and the idle evenly. */
export function sampleOf(sellers: Seller[]): Seller[] {
  if (sellers.length <= MOST_SUMMED) return sellers
  function drawn(group: Seller[], sizeOf: (seller: Seller) => number): Seller[] {
    const stride = sumOf(group, sizeOf) / (MOST_SUMMED / 2)
    let reached = 0
    return group.flatMap((seller) => {
      const size = sizeOf(seller)
      const hits = Math.round((reached + size) / stride) - Math.round(reached / stride)
      reached += size
      return hits > 0 ? [{ ...seller, weight: (hits * stride) / size }] : []
    })
  }
  const [active, idle] = [sellers.filter(({ sold }) => sold > 0), sellers.filter(({ sold }) => !(sold > 0))]
  return [...drawn(active, ({ sold }) => sold), ...drawn(idle, () => 1)]
}
