import { presentationOf } from '../../src/games/kinds.ts'
import type { Assessment } from '../../src/games/result.ts'
import type { IterateSeries } from '../../src/history/actions/browse.ts'
import { restLabel } from '../../src/report/largest.ts'
import { seriesOfRow, type Axis, type Curve, type Plot, type Series } from '../../src/report/plot.ts'

const ROUNDING = 1e-16
const MOST_DOTTED = 25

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

/** A logarithmic axis has no zero, so a residual of zero is drawn at the precision of the arithmetic. */
export const aboveZero = (residuals: Curve['points']) =>
  residuals.map(({ x, y }) => ({ x, y: y === 0 ? ROUNDING : y }))

export function convergencePlot(residuals: Curve['points']): Plot {
  return {
    title: 'Convergence',
    x: iterations(residuals.at(-1)?.x),
    y: { title: 'Residual', scale: 'logarithmic' },
    series: [{ label: 'Residual', points: aboveZero(residuals), dotted: residuals.length <= MOST_DOTTED }],
    note: residuals.some(({ y }) => y === 0) ? 'A residual of zero is drawn at 10⁻¹⁶.' : undefined,
  }
}

export function iteratesPlot({ paths, count }: IterateSeries, variables: Variable[], quantity: string): Plot {
  return {
    title: 'Iterates',
    x: iterations(count - 1),
    y: { title: quantity },
    series: paths.map((path) => seriesOfRow({ ...path, row: variables.at(path.index)?.row ?? path.index })),
  }
}

export const restSeries = ({ count, points }: RestPath): Series =>
  seriesOfRow({ label: restLabel(count), points, row: null })
