import type { EnergySeries } from '../../src/studies/paper/run-series.ts'
import type { ProxCurves } from '../../src/studies/paper/prox-curves.ts'
import type { Phase } from '../../src/methods/iterate.ts'
import { formatBriefly } from '../../src/report/numbers.ts'
import { groupBy, medianOf, type ExperimentRow } from '../../src/studies/paper/report/experiments.ts'
import type { Result } from '../../src/games/result.ts'
import type { Point } from '../../src/report/samples.ts'
import type { Mark, Plot, Series } from '../../src/report/plot.ts'
import { colourOf } from '../../src/report/palette.ts'

/** Beyond this many changes of phase, labels would overlap. */
const MOST_LABELS = 4
const MOST_MARKS = 60
const [RISE_COLOUR, VIOLATION_COLOUR] = [colourOf(1), colourOf(4)]

const phaseLabel = (phase: Phase) => (phase === 'best-reply' ? 'best replies' : phase)

export function phaseMarks(phases: Result['phases']): Mark[] {
  const changes = phases.slice(1, MOST_MARKS + 1)
  return changes.map(({ phase, from }, k) => ({ x: from, label: k < MOST_LABELS ? phaseLabel(phase) : '' }))
}

/** Each anchor dashed, in the colour of its variable. */
export function anchorSeriesOf(paths: Series[], anchors: Point[][]): Series[] {
  return paths.map(({ label, colour }, i) => ({
    label: `${label}, anchor z`,
    colour,
    points: anchors[i],
    shape: 'dashed',
  }))
}

export function energyPlot({ energy, rises, violations }: EnergySeries): Plot {
  const marked: Series[] = [
    { label: 'Rises', points: rises, colour: RISE_COLOUR, shape: 'ring' },
    { label: '(2.8) fails', points: violations, colour: VIOLATION_COLOUR, shape: 'cross' },
  ]
  return {
    title: 'Energy of (3.13)',
    x: { title: 'Iteration', scale: 'whole', min: 0, max: energy.at(-1)?.x },
    y: { title: 'Energy', scale: 'logarithmic' },
    series: [{ label: 'Energy', points: energy }, ...marked.filter(({ points }) => points.length > 0)],
  }
}

export function costPlot({ name, row, weight, cost, envelope, choice }: ProxCurves): Plot {
  return {
    title: `Cost of ${name}`,
    x: { title: name },
    y: { title: 'Cost' },
    series: [
      { label: 'Cost', points: cost, colour: colourOf(row) },
      { label: `Moreau envelope, γ = ${formatBriefly(weight, 3)}`, points: envelope, shape: 'dashed' },
      { label: 'Result', points: [choice], colour: colourOf(row), shape: 'dot' },
    ],
  }
}

export function proxPlot({ name, row, weight, cost, prox }: ProxCurves): Plot {
  const diagonal = [cost[0], cost[cost.length - 1]].map(({ x }) => ({ x, y: x }))
  return {
    title: `Prox of ${name}`,
    x: { title: 'Argument z' },
    y: { title: 'Prox' },
    series: [
      { label: `Prox, γ = ${formatBriefly(weight, 3)}`, points: prox, colour: colourOf(row) },
      { label: 'z itself', points: diagonal, shape: 'dashed' },
    ],
  }
}

/** A median against the tolerance, for the five companies. */
export function tolerancePlot(rows: ExperimentRow[], measure: 'gap' | 'iterations'): Plot {
  const tables = groupBy(
    rows.filter(({ seed }) => seed !== null),
    ({ table }) => table,
  )
  const tolerances = [...new Set(rows.map(({ tolerance }) => tolerance))]
  const series = tables.flatMap((runs, k) =>
    (['asWritten', 'corrected'] as const).map((side): Series => ({
      label: `Table ${runs[0].table}${side === 'corrected' ? ', α = 1' : ''}`,
      colour: colourOf(k),
      shape: side === 'corrected' ? 'dashed' : 'line',
      points: tolerances.map((tolerance, x) => ({
        x,
        y: medianOf(runs.filter((row) => row.tolerance === tolerance).map((row) => row[side]?.[measure])),
      })),
    })),
  )
  return {
    title: `Five companies: median ${measure}`,
    x: { title: 'Tolerance ε', categories: tolerances.map((tolerance) => tolerance.toExponential()) },
    y: measure === 'gap' ? { title: 'Gap', scale: 'logarithmic' } : { title: 'Iterations', min: 0 },
    series,
  }
}
