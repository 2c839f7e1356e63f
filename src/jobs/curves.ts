/** What the window draws of a market's formulas. */
import { largest, sumOf } from '../inequality/vector.ts'
import { industryOf } from '../market/from-model.ts'
import { totalsOf, type Industry } from '../market/industry.ts'
import { programmeOf, variablesOf } from '../market/reply.ts'
import { standingAt } from '../market/standing.ts'
import { refuse } from '../model/mistake.ts'
import { checkModel } from '../model/read.ts'
import type { Model } from '../model/schema.ts'
import { sample, sampleCurve, type Point } from '../report/samples.ts'
import { improveOne } from '../verification/improve.ts'
import { curveAlong, lossesAt, membersOf } from '../verification/programme.ts'
import { stateOf } from './prepare.ts'

const MOST_CURVES = 12

export interface Curve {
  label: string
  points: Point[]
}

export function prepareMarket(unchecked: Model): Industry {
  const model = checkModel(unchecked)
  if (model.kind !== 'market')
    refuse(['kind'], 'This model is an inequality, not a market.', 'Choose a market model.')
  return industryOf(model)
}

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

export function previewCurves({ model }: { model: Model }): { demand: Curve[]; costs: Curve[] } {
  const industry = prepareMarket(model)
  const totals = totalsOf(industry, industry.start)
  const reach = 4 * largest(industry.start) || 1
  return {
    demand: industry.markets.map((_, m) => demandCurve(industry, m, totals, 6 * totals[m] || 1)),
    costs: industry.terms.slice(0, MOST_CURVES).map(({ name, cost }) => ({
      label: name,
      points: sampleCurve(cost, Math.max(reach, 2 * cost.lo), (f, q) => f.at(q)),
    })),
  }
}

/** The owner's profit as one of its sales varies, all others held fixed. */
export function profitCurve(request: { model: Model; point: number[]; variable: number }): {
  curve: Curve
  choice: Point
  bestReply: Point
} {
  const { variable } = request
  const industry = prepareMarket(request.model)
  const standing = standingAt(industry, stateOf(industry, request.point, ['point']))
  const owner = industry.owners[industry.sales[variable].owner]
  const programme = programmeOf(industry, owner, standing)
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
  const reach = 2 * Math.max(choice.x, bestReply.x) || standing.size
  const points = sampleCurve(loss, reach, (f, x) => level - f.at(x) - tilt * x, [choice.x, bestReply.x])
  return { curve: { label: industry.names[variable], points }, choice, bestReply }
}

export function marketCurves(request: { model: Model; point: number[]; market: number }): {
  demand: Curve
  marginalCosts: Curve[]
  outcome: Point
} {
  const { market: m } = request
  const industry = prepareMarket(request.model)
  const { point, totals, size } = standingAt(industry, stateOf(industry, request.point, ['point']))
  const reach = 1.5 * (totals[m] || size)
  const demand = demandCurve(industry, m, totals, reach)
  const ceiling = Math.max(...demand.points.map(({ y }) => y ?? -Infinity))
  const sellers = industry.terms.flatMap((plant) =>
    membersOf(plant).flatMap((i) => (industry.sales[i].market === m ? [{ plant, i }] : [])),
  )
  const shown = new Set([...sellers].sort((a, b) => point[b.i] - point[a.i]).slice(0, MOST_CURVES))
  const marginalCosts = sellers
    .filter((seller) => shown.has(seller))
    .map(({ plant, i }) => {
      const points = sampleCurve(plant.cost, reach, (f, q) => f.slope.at(q) + industry.sales[i].delivery)
      return {
        label: plant.name,
        points: points.map(({ x, y }) => ({ x, y: y !== null && y <= ceiling ? y : null })),
      }
    })
  const price = industry.markets[m].priceAt(totals)
  return { demand, marginalCosts, outcome: { x: totals[m], y: Number.isFinite(price) ? price : null } }
}
