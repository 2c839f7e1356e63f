import type { SweepEnding } from '../studies/sweep/run.ts'
import { titleOf } from '../studies/sweep/report/measures.ts'
import { QUANTILES, statisticsOf } from '../report/statistics.ts'
import type { PointResult, SweepFigures } from '../studies/sweep/report/data.ts'
import {
  designSentence,
  mainOutcomes,
  pointsTable,
  quantilesTable,
  sweepSentence,
  verifiedValues,
} from '../studies/sweep/report/tables.ts'
import { tableText } from './text.ts'

const MOST_REASONS = 5

/** Stands for the result of a point that could not be solved, so that a script can read every point alike. */
const FAILED = {
  stop: 'failed',
  verdict: 'unproven',
  gap: null,
  iterations: 0,
  seconds: { prepare: 0, solve: 0, verify: 0 },
  point: [],
  consumerSurplus: null,
  welfare: null,
  markets: [],
  firms: [],
  constraints: [],
}

export function sweepJson({ id, stop }: SweepEnding, points: PointResult[], figures: SweepFigures) {
  const { design, outcomes } = figures
  const statistics = () =>
    outcomes.map((outcome) => {
      const { quantiles, ...moments } = statisticsOf(verifiedValues(figures.points, outcome))
      const byProbability = QUANTILES.map((probability, i) => ({ probability, value: quantiles[i] }))
      return { outcome: titleOf(outcome), ...moments, quantiles: byProbability }
    })
  return {
    id: id ?? undefined,
    stop,
    ...(design.kind === 'monte-carlo' && { seed: design.seed, statistics: statistics() }),
    points: points.map(({ runId, parameters, result, failure }) => ({
      id: runId ?? undefined,
      parameters,
      result: result ?? FAILED,
      failure: failure ?? undefined,
    })),
  }
}

export function sweepText(name: string, figures: SweepFigures): string[] {
  const { design, points } = figures
  const { headline, explanation } = sweepSentence(figures)
  const table = (design.kind === 'sweep' ? pointsTable : quantilesTable)(figures, mainOutcomes(figures))
  // Reasons are too long for a terminal's table.
  if (table.columns.at(-1)?.title === 'Reason') table.columns.pop()
  const failed = points.filter(({ verdict }) => verdict === 'failed').slice(0, MOST_REASONS)
  const where = (values: number[]) => design.varied.map((it, i) => `${it.name} = ${values[i]}`).join(', ')
  return [
    `${name}\n${designSentence(design)}`,
    `${headline}. ${explanation}`.trim(),
    tableText(table),
    failed.map(({ values, reason }) => `Failed at ${where(values)}: ${String(reason)}`).join('\n'),
  ]
}
