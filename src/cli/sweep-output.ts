import type { SweepFigures } from '../studies/sweep/report/data.ts'
import {
  designSentence,
  mainOutcomes,
  pointsTable,
  quantilesTable,
  sweepSentence,
} from '../studies/sweep/report/tables.ts'
import { tableText } from './text.ts'

const MOST_REASONS = 5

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
