import type { Curve, marketCurves, profitCurve } from '../../src/jobs/curves.ts'
import type { IterateSeries } from '../../src/jobs/history.ts'
import type { Assessment } from '../../src/report/result.ts'
import type { Axis, Plot, Series } from '../charts/plot.ts'
import { colourOf, PALETTE_SIZE } from '../ui/palette.ts'

/** An entry of a point, with the row that gives it its colour. */
export interface Variable {
  name: string
  row: number
}

export function variablesOf({ firms, markets, variables }: Assessment): Variable[] {
  const ofFirms = firms.flatMap(({ name, sales }, row) =>
    sales.map(({ market }) => ({ name: markets.length > 1 ? `${name} @ ${market}` : name, row })),
  )
  return [...ofFirms, ...variables.map(({ name }, row) => ({ name, row }))]
}

const iterations = (last: number | undefined): Axis => ({
  title: 'Iteration',
  scale: 'whole',
  min: 0,
  max: last || 1,
})

/** Once the colours run out they return, dashed. */
const ofRow = (curve: Curve, row: number): Series => ({
  ...curve,
  colour: colourOf(row),
  shape: Math.floor(row / PALETTE_SIZE) % 2 ? 'dashed' : 'line',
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

export function marketPlot(
  { demand, marginalCosts, outcome }: ReturnType<typeof marketCurves>,
  { firms }: Assessment,
): Plot {
  const rowOf = ({ label }: Curve) => firms.findIndex(({ name }) => name === label)
  return {
    title: 'Demand and marginal costs',
    x: { title: 'Output' },
    y: { title: 'Price and marginal cost' },
    series: [
      { label: 'Demand', points: demand.points },
      ...marginalCosts.map((curve) => ofRow(curve, Math.max(0, rowOf(curve)))),
      { label: 'Outcome', points: [outcome], shape: 'dot' },
    ],
  }
}
