import type { Stop } from '../methods/iterate.ts'
import { formatColumn, formatNumber, formatShare } from '../report/numbers.ts'
import type { Assessment, Result } from '../report/result.ts'
import { keyFigures, resultTables, type Table } from '../report/tables.ts'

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

function tableText({ columns, rows }: Table): string {
  return alignColumns(
    columns.map(({ title, kind }, index): TextColumn => {
      const cells = rows.map((row) => row[index])
      if (kind === 'text')
        return { cells: [title, ...cells.map((cell) => String(cell ?? ''))], align: 'left' }
      const numbers = cells.map((cell) => (typeof cell === 'number' ? cell : null))
      const texts = kind === 'share' ? numbers.map((share) => formatShare(share)) : formatColumn(numbers)
      return { cells: [title, ...texts], align: 'right' }
    }),
  )
}

export function assessmentText(name: string, assessment: Assessment): string[] {
  const { headline, explanation, warnings } = assessment
  const figures = keyFigures(assessment)
  return [
    name,
    [`${headline}. ${explanation}`, ...warnings.map((warning) => `Warning: ${warning}`)].join('\n'),
    alignColumns([
      { cells: figures.map(({ label }) => label), align: 'left' },
      { cells: figures.map(({ value }) => formatNumber(value)), align: 'right' },
    ]),
    ...resultTables(assessment).map(tableText),
  ]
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
}: Pick<Result, 'method' | 'stop' | 'iterations'>): string {
  return `Method ${method} ${ENDINGS[stop]} after ${iterations} iteration${iterations === 1 ? '' : 's'}.`
}

export function resultText(name: string, result: Result): string[] {
  return [...assessmentText(name, result), endingText(result)]
}
