/** What the window draws of a market's formulas. */
import { clamp } from '../../../maths/scalar/bisect.ts'
import { largest, sumOf } from '../../../maths/vector.ts'
import { restLabel, splitLargest } from '../../../report/largest.ts'
import { colourOf } from '../../../report/palette.ts'
import { seriesOfRow, type Curve, type Plot, type RowCurve } from '../../../report/plot.ts'
import { sample, sampleCurve, staircase, type Point } from '../../../report/samples.ts'
import { improveOne } from '../../../verdict/improve.ts'
import { curveAlong, lossesAt, membersOf } from '../../../verdict/programme.ts'
import { totalsOf, type Industry } from '../industry.ts'
import type { Situation } from '../situation.ts'
import { programmeOf, variablesOf } from '../verdict/reply.ts'
import { sellersIn, stepsOf } from './sellers.ts'

const MEAN_STEPS = 6

/** Up to a total of `reach`, with the totals of other markets held fixed. */
export function demandCurve({ markets }: Industry, m: number, totals: Float64Array, reach: number): Curve {
  const price = (total: number): number =>
    markets[m].priceAt(totals.map((other, k) => (k === m ? total : other)))
  // Demand that is infinite at zero would flatten the rest of the picture.
  const from = Number.isFinite(price(0)) ? 0 : reach / 6
  const floor = Math.min(0, markets[m].priceAt(totals))
  const points = sample((total) => (price(total) < floor ? NaN : price(total)), from, reach)
  while (points.at(-1)?.y === null) points.pop()
  return { label: markets[m].name, points }
}

export function preview(industry: Industry): { demand: Curve[]; costs: RowCurve[] } {
  const totals = totalsOf(industry, industry.start)
  const reach = 4 * largest(industry.start) || 1
  return {
    demand: industry.markets.map((_, m) => demandCurve(industry, m, totals, 6 * totals[m] || 1)),
    costs: costCurves(industry, reach),
  }
}

/** Before a solve, the cheapest firms stand for the largest. The rest have one curve, their mean. */
function costCurves({ terms }: Industry, reach: number): RowCurve[] {
  const cheapness = (row: number): number => {
    const { cost } = terms[row]
    const q = clamp(reach, cost.lo, cost.hi)
    return -cost.at(q) / q
  }
  const { largest: shown, rest } = splitLargest([...terms.keys()], cheapness)
  const curves = shown.map((row) => {
    const { name, cost } = terms[row]
    return { label: name, row, points: sampleCurve(cost, Math.max(reach, 2 * cost.lo), (f, q) => f.at(q)) }
  })
  if (rest.length === 0) return curves
  const costs = rest.map((row) => terms[row].cost)
  const meanAt = (q: number) => sumOf(costs, (cost) => cost.at(q)) / costs.length
  // Only outputs that all of them can make, or the mean would jump as they drop out.
  const from = costs.reduce((most, { lo }) => Math.max(most, lo), 0)
  const to = costs.reduce((least, { hi }) => Math.min(least, hi), Math.max(reach, 2 * from))
  return [
    ...curves,
    { label: restLabel(rest.length), row: null, points: sample(meanAt, from, to, [], MEAN_STEPS) },
  ]
}

/** The owner's profit as one of its sales varies, all others held fixed. */
export function profitAlong(industry: Industry, situation: Situation, variable: number): Plot {
  const owner = industry.owners[industry.sales[variable].owner]
  const programme = programmeOf(industry, owner, situation)
  const j = variablesOf(owner).indexOf(variable)
  const profitAt = (x: number): Point => {
    const profit = -sumOf(
      lossesAt(
        programme,
        programme.current.map((y, k) => (k === j ? x : y)),
      ),
      (loss) => loss,
    )
    return { x, y: Number.isFinite(profit) ? profit : null }
  }
  const choice = profitAt(programme.current[j])
  const { best, unbounded } = improveOne(programme, j)
  const bestReply = unbounded ? { x: choice.x, y: null } : profitAt(best[j])
  const loss = curveAlong(programme, j)
  const tilt = programme.slope[j]
  const level = (choice.y ?? NaN) + loss.at(choice.x) + tilt * choice.x
  const reach = 2 * Math.max(choice.x, bestReply.x) || situation.size
  const points = sampleCurve(loss, reach, (f, x) => level - f.at(x) - tilt * x, [choice.x, bestReply.x])
  const colour = colourOf(industry.terms.findIndex((plant) => membersOf(plant).includes(variable)))
  return {
    title: `Profit of ${owner.name}, others fixed`,
    x: { title: `Output of ${industry.names[variable]}` },
    y: { title: `Profit of ${owner.name}` },
    series: [
      { label: 'Profit', points, colour },
      { label: 'Choice', points: [choice], colour, shape: 'dot' },
      { label: 'Best reply', points: [bestReply], shape: 'ring' },
    ],
    note:
      variablesOf(owner).length > 1
        ? `This is the whole profit of ${owner.name}, with its other outputs held fixed.`
        : undefined,
  }
}

export function demandAndCosts(industry: Industry, { point, totals, size }: Situation, m: number): Plot {
  const reach = 1.5 * (totals[m] || size)
  const demand = demandCurve(industry, m, totals, reach)
  const ceiling = Math.max(...demand.points.map(({ y }) => y ?? -Infinity))
  const { largest: shown, rest } = splitLargest(sellersIn(industry, m, point), ({ sold }) => sold)
  const capped = (points: Point[]) =>
    points.map(({ x, y }) => ({ x, y: y !== null && y <= ceiling ? y : null }))
  const marginalCosts: RowCurve[] = shown.map(({ plant, row, delivery }) => ({
    label: plant.name,
    row,
    points: capped(sampleCurve(plant.cost, reach, (f, q) => f.slope.at(q) + delivery)),
  }))
  if (rest.length > 0)
    marginalCosts.push({
      label: restLabel(rest.length),
      row: null,
      points: capped(staircase(stepsOf(rest), 0)),
    })
  const price = industry.markets[m].priceAt(totals)
  return {
    title: 'Demand and marginal costs',
    x: { title: 'Output' },
    y: { title: 'Price and marginal cost' },
    series: [
      { label: 'Demand', points: demand.points },
      ...marginalCosts.map(seriesOfRow),
      {
        label: 'Outcome',
        points: [{ x: totals[m], y: Number.isFinite(price) ? price : null }],
        shape: 'dot',
      },
    ],
  }
}
