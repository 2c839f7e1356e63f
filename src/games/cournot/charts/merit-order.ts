import { sumOf, finiteOrNull } from '../../../maths/vector.ts'
import { restLabel, splitLargest } from '../../../report/largest.ts'
import { colourOfRows, NOBODY } from '../../../report/palette.ts'
import type { Plot, RowCurve, Series } from '../../../report/plot.ts'
import { MOST_CORNERS, staircase, type Point } from '../../../report/samples.ts'
import type { Industry } from '../industry.ts'
import type { Situation } from '../situation.ts'
import { demandCurve } from './curves.ts'
import { sampleOf, sellersIn, stepsOf, type Seller, type Step } from './sellers.ts'
import { horizontalSum, sliceCount, spareOf, thinned, UNSEEN, upTo } from './supply.ts'

/** A block a plant, as wide as its output and as high as the cost of making and delivering its last unit. */
export function meritOrderAt(industry: Industry, { point, totals, size }: Situation, m: number): Plot {
  const sellers = sellersIn(industry, m, point)
  const { name, unitTax, salesTax, priceAt } = industry.markets[m]
  const reach = 1.5 * (totals[m] || size)
  const demand = demandCurve(industry, m, totals, reach).points
  const net = demand.map(({ x, y }) => ({ x, y: y === null ? null : y / (1 + salesTax) - unitTax }))
  const ceiling = Math.max(...[...demand, ...net].map(({ y }) => y ?? -Infinity))
  const blocks = blocksOf(sellers.filter(({ sold }) => sold > 0))
  const further = upTo(
    horizontalSum(spareOf(sampleOf(sellers), reach, sliceCount(sellers)), totals[m]),
    reach,
  )
  const hasNegativeCost = blocks.some(({ points }) => points.some(({ y }) => y !== null && y < 0))
  const series: Series[] = [
    ...blocks.map(({ row, ...curve }): Series => ({ ...curve, colour: colourOfRows(row), shape: 'area' })),
    {
      label: 'Cost of further output',
      points: thinned(further, UNSEEN * Math.abs(ceiling)).filter(({ y }) => y <= ceiling),
      colour: NOBODY,
    },
    { label: 'Demand', points: demand },
    { label: 'Net of tax', points: unitTax !== 0 || salesTax !== 0 ? net : [], shape: 'dashed' },
    {
      label: 'Outcome',
      points: [{ x: totals[m], y: finiteOrNull(priceAt(totals)) }],
      shape: 'dot',
      unlisted: true,
    },
  ]
  return {
    title: industry.markets.length > 1 ? `Merit order: ${name}` : 'Merit order',
    x: { title: 'Output', min: 0 },
    y: { title: 'Price and marginal cost', min: hasNegativeCost ? undefined : 0 },
    series: series.filter(({ points }) => points.length > 0),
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
    blocks.push({ label: seller.plant.name, row: seller.row, points: staircase([step], reached) })
    reached += seller.sold
  }
  outlineThoseBetween()
  return rest.length > 0 ? [...blocks, { label: restLabel(rest.length), row: null, points: outline }] : blocks
}
