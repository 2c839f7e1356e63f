import { presentationOf } from '../../src/games/kinds.ts'
import type { Curve } from '../../src/games/cournot/charts/curves.ts'
import type { Assessment } from '../../src/games/result.ts'
import type { IterateSeries } from '../../src/history/actions/browse.ts'
import { restLabel } from '../../src/report/largest.ts'
import type { marketCurves, profitCurve } from '../../src/studies/solve/charts.ts'
import type { Axis, Plot, Series } from '../charts/plot.ts'
import { colourOf, colourOfRows, PALETTE_SIZE } from '../ui/palette.ts'

type RestPath = NonNullable<IterateSeries['rest']>

/** An entry of a point, with the row that gives it its colour. */
export interface Variable {
  name: string
  row: number
}

export const variablesOf = (result: Assessment): Variable[] => presentationOf(result).variables(result)

const iterations = (last: number | undefined): Axis => ({
  title: 'Iteration',
  scale: 'whole',
  min: 0,
  max: last || 1,
})

/** Once the colours run out they return, dashed. */
const ofRow = (curve: Curve, row: number | null): Series => ({
  ...curve,
  colour: colourOfRows(row),
  shape: row !== null && Math.floor(row / PALETTE_SIZE) % 2 ? 'dashed' : 'line',
})

export function convergencePlot(residuals: Curve['points']): Plot {
  return {
    title: 'Convergence',
    x: iterations(residuals.at(-1)?.x),
    y: { title: 'Residual', scale: 'logarithmic' },
    series: [{ label: 'Residual', points: residuals }],
  }
}

export function iteratesPlot({ paths, count }: IterateSeries, variables: Variable[], quantity: string): Plot {
  return {
    title: 'Iterates',
    x: iterations(count - 1),
    y: { title: quantity },
    series: paths.map((path) => ofRow(path, variables.at(path.index)?.row ?? path.index)),
  }
}

export const restSeries = ({ count, points }: RestPath): Series =>
  ofRow({ label: restLabel(count), points }, null)

export function profitPlot(
  { curve, choice, bestReply }: ReturnType<typeof profitCurve>,
  { name, row }: Variable,
): Plot {
  return {
    title: `Profit of ${name}, others fixed`,
    x: { title: `Output of ${name}` },
    y: { title: 'Profit' },
    series: [
      { label: 'Profit', points: curve.points, colour: colourOf(row) },
      { label: 'Choice', points: [choice], colour: colourOf(row), shape: 'dot' },
      { label: 'Best reply', points: [bestReply], shape: 'ring' },
    ],
  }
}

export function marketPlot({ demand, marginalCosts, outcome }: ReturnType<typeof marketCurves>): Plot {
  return {
    title: 'Demand and marginal costs',
    x: { title: 'Output' },
    y: { title: 'Price and marginal cost' },
    series: [
      { label: 'Demand', points: demand.points },
      ...marginalCosts.map(({ row, ...curve }) => ofRow(curve, row)),
      { label: 'Outcome', points: [outcome], shape: 'dot' },
    ],
  }
}
