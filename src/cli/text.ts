import { presentationOf } from '../games/kinds.ts'
import type { Assessment, Result } from '../games/result.ts'
import type { Stop } from '../methods/iterate.ts'
import { columnTexts } from '../report/cells.ts'
import { formatBriefly } from '../report/numbers.ts'
import { figureText, type Table } from '../report/tables.ts'
import { tableWithUnits, withUnit, type Units } from '../report/units.ts'
import { benchmarkNotes, benchmarkTables, type Benchmark } from '../studies/benchmarks/report.ts'
import { keyFigures, resultTables, surplusNote } from '../studies/solve/report.ts'

/** Longer points are given only in the JSON. */
const MOST_LISTED = 12

export interface TextColumn {
  cells: string[]
  align: 'left' | 'right'
}

export function alignColumns(columns: TextColumn[]): string {
  const padded = columns.map(({ cells, align }) => {
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0)
    return cells.map((cell) => (align === 'left' ? cell.padEnd(width) : cell.padStart(width)))
  })
  const line = (row: number) => padded.map((cells) => cells[row].replaceAll('\n', ' ')).join('  ')
  return padded[0].map((_, row) => line(row).trimEnd()).join('\n')
}

export function tableText(table: Table): string {
  const texts = columnTexts(table)
  return alignColumns(
    table.columns.map(({ title, kind }, index) => ({
      cells: [title, ...texts[index]],
      align: kind === 'text' ? 'left' : 'right',
    })),
  )
}

/** One table speaks for itself, and several need their titles. */
const tablesText = (tables: Table[]) =>
  tables.map((table) => `${tables.length > 1 ? `${table.title}\n` : ''}${tableText(table)}`)

export function assessmentText(name: string, assessment: Assessment, units?: Units): string[] {
  const { headline, explanation, warnings } = assessment

  const figures = [
    ...keyFigures(assessment),
    ...(presentationOf(assessment).furtherFigures?.(assessment) ?? []),
  ]
  return [
    name,
    [`${headline}. ${explanation}`, ...warnings.map((warning) => `Warning: ${warning}`)].join('\n'),
    alignColumns([
      { cells: figures.map(({ label }) => withUnit(label, units)), align: 'left' },
      { cells: figures.map(figureText), align: 'right' },
    ]),
    surplusNote(assessment) ?? '',
    ...tablesText(resultTables(assessment).map((table) => tableWithUnits(table, units))),
  ]
}

export function benchmarksText(benchmarks: Benchmark[]): string[] {
  return [...tablesText(benchmarkTables(benchmarks)), benchmarkNotes(benchmarks).join('\n')]
}

const ENDINGS: Record<Stop, string> = {
  converged: 'converged',
  'iteration-limit': 'reached its limit',
  'time-limit': 'ran out of time',
  diverged: 'diverged',
  cycled: 'went round in a cycle',
  cancelled: 'was stopped',
  failed: 'failed',
  interrupted: 'was interrupted',
}

export function endingText({
  method,
  stop,
  iterations,
  phases = [],
}: Pick<Result, 'method' | 'stop' | 'iterations'> & Partial<Pick<Result, 'phases'>>): string {
  const chosen = [...new Set(phases.map(({ phase }) => phase))].join(', ')
  const name = method === 'auto' && chosen ? `auto (${chosen})` : method
  return `Method ${name} ${ENDINGS[stop]} after ${iterations} iteration${iterations === 1 ? '' : 's'}.`
}

export function resultText(name: string, result: Result, units?: Units): string[] {
  const others = (result.others ?? []).map((point) =>
    point.map((value) => formatBriefly(value, 10).replaceAll(',', '')).join(','),
  )
  const isShort = others.length > 0 && result.point.length <= MOST_LISTED
  const listed = isShort ? ['Other equilibria, for verify --point:', ...others].join('\n  ') : ''
  return [...assessmentText(name, result, units), listed, endingText(result)]
}
