import type { Term } from '../inequality/inequality.ts'
import { totalOf } from '../inequality/inequality.ts'
import { standingAt } from '../market/standing.ts'
import type { Model } from '../model/schema.ts'
import { sample, type Point } from '../report/samples.ts'
import { membersOf } from '../verification/programme.ts'
import { finiteOrNull } from '../verification/verdict.ts'
import { demandCurve, prepareMarket, type Curve } from './curves.ts'
import { stateOf } from './prepare.ts'

/** Beyond this many, the plants are drawn as one outline. */
const MOST_PLANTS = 12
const MOST_POINTS = 600
const SLICES = 40

interface Seller {
  plant: Term
  row: number
  /** In this market. */
  sold: number
  /** In all markets. */
  output: number
  delivery: number
}

export interface MeritOrder {
  demand: Curve
  /** What a seller receives. Null without taxes. */
  netDemand: Point[] | null
  /** Each is as wide as the plant's sales. `row` is null for an outline of many plants. */
  blocks: (Curve & { row: number | null })[]
  /** What the plants could add, cheapest first. */
  spare: Point[]
  outcome: Point
}

/** A market's sales, in rising order of the marginal cost of making and delivering the last unit. */
export function meritOrder(request: { model: Model; point: number[]; market: number }): MeritOrder {
  const { market: m } = request
  const industry = prepareMarket(request.model)
  const { point, totals, size } = standingAt(industry, stateOf(industry, request.point, ['point']))
  const sellers = industry.terms.flatMap((plant, row) =>
    membersOf(plant).flatMap((i): Seller[] => {
      const { market, delivery } = industry.sales[i]
      return market === m ? [{ plant, row, sold: point[i], output: totalOf(plant, point), delivery }] : []
    }),
  )
  const { unitTax, salesTax, priceAt } = industry.markets[m]
  const reach = 1.5 * (totals[m] || size)
  const demand = demandCurve(industry, m, totals, reach)
  const net = demand.points.map(({ x, y }) => ({ x, y: y === null ? null : y / (1 + salesTax) - unitTax }))
  const ceiling = Math.max(...[...demand.points, ...net].map(({ y }) => y ?? -Infinity))
  return {
    demand,
    netDemand: unitTax !== 0 || salesTax !== 0 ? net : null,
    blocks: blocksOf(sellers.filter(({ sold }) => sold > 0)),
    spare: spareOf(sellers, totals[m], reach).filter(({ y }) => y !== null && y <= ceiling),
    outcome: { x: totals[m], y: finiteOrNull(priceAt(totals)) },
  }
}

/** Of the unit that brings the plant's output to q. */
function marginalCost({ plant: { cost }, delivery }: Seller, q: number): number {
  return (cost.pieceBeside(q, 'left')?.slopeAt(q) ?? cost.marginalAt(Math.max(q, cost.lo))) + delivery
}

function blocksOf(sellers: Seller[]): MeritOrder['blocks'] {
  const ranked = sellers
    .map((seller) => ({ seller, last: marginalCost(seller, seller.output) }))
    .sort((a, b) => a.last - b.last)
  if (ranked.length > MOST_PLANTS) {
    const units = ranked.map(({ seller, last }) => ({ width: seller.sold, cost: last }))
    return [{ label: 'Plants', row: null, points: staircase(units, 0, Infinity) }]
  }
  let reached = 0
  return ranked.map(({ seller }) => {
    const [from, to] = [reached, (reached += seller.sold)]
    // A plant's sales here count as the last units of its output.
    const points = sample((x) => marginalCost(seller, seller.output - (to - x)), from, to, [], SLICES)
    return { label: seller.plant.name, row: seller.row, points }
  })
}

function spareOf(sellers: Seller[], from: number, to: number): Point[] {
  const count = sellers.length > MOST_POINTS ? 4 : SLICES
  const slices = sellers.flatMap((seller) => {
    const width = Math.min(seller.plant.cost.hi - seller.output, to - from) / count
    return Array.from({ length: width > 0 ? count : 0 }, (_, k) => ({
      width,
      cost: marginalCost(seller, seller.output + (k + 0.5) * width),
    }))
  })
  return staircase(
    slices.filter(({ cost }) => Number.isFinite(cost)).sort((a, b) => a.cost - b.cost),
    from,
    to,
  )
}

function staircase(steps: { width: number; cost: number }[], from: number, to: number): Point[] {
  const points: Point[] = []
  let x = from
  for (const { width, cost } of steps) {
    if (x >= to) break
    points.push({ x, y: finiteOrNull(cost) }, { x: (x = Math.min(x + width, to)), y: finiteOrNull(cost) })
  }
  const stride = Math.ceil(points.length / MOST_POINTS)
  return points.filter((_, k) => k % stride === 0 || k === points.length - 1)
}
