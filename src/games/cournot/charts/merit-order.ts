import { sumOf, finiteOrNull } from '../../../maths/vector.ts'
import { restLabel, splitLargest } from '../../../report/largest.ts'
import { MOST_CORNERS, sample, staircase, type Point } from '../../../report/samples.ts'
import type { Industry } from '../industry.ts'
import type { Situation } from '../situation.ts'
import { demandCurve, type Curve, type RowCurve } from './curves.ts'
import { marginalCost, sellersIn, stepsOf, type Seller, type Step } from './sellers.ts'

const SLICES = 40

export interface MeritOrder {
  demand: Curve
  /** What a seller receives. Null without taxes. */
  netDemand: Point[] | null
  /** Each is as wide as the plant's sales. */
  blocks: RowCurve[]
  /** What the plants could add, cheapest first. */
  spare: Point[]
  outcome: Point
}

/** A market's sales, in rising order of the marginal cost of making and delivering the last unit. */
export function meritOrderAt(industry: Industry, { point, totals, size }: Situation, m: number): MeritOrder {
  const sellers = sellersIn(industry, m, point)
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

function blocksOf(sellers: Seller[]): RowCurve[] {
  const { largest, rest } = splitLargest(sellers, ({ sold }) => sold)
  const blocks: RowCurve[] = []
  const outline: Point[] = []
  let between: Step[] = []
  let reached = 0

  function outlineThoseBetween(): void {
    if (between.length === 0) return
    if (outline.length > 0) outline.push({ x: reached, y: null })
    outline.push(...staircase(between, reached, Infinity, 2 + (MOST_CORNERS * between.length) / rest.length))
    reached += sumOf(between, ({ width }) => width)
    between = []
  }

  for (const step of stepsOf(sellers)) {
    const { seller } = step
    if (!largest.includes(seller)) {
      between.push(step)
      continue
    }
    outlineThoseBetween()
    const [from, to] = [reached, (reached += seller.sold)]
    // A plant's sales here count as the last units of its output.
    const points = sample((x) => marginalCost(seller, seller.output - (to - x)), from, to, [], SLICES)
    blocks.push({ label: seller.plant.name, row: seller.row, points })
  }
  outlineThoseBetween()
  return rest.length > 0 ? [...blocks, { label: restLabel(rest.length), row: null, points: outline }] : blocks
}

function spareOf(sellers: Seller[], from: number, to: number): Point[] {
  const count = sellers.length > MOST_CORNERS ? 4 : SLICES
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
