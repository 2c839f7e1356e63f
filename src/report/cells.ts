import { formatBriefly, formatColumn, formatMixed, formatShare } from './numbers.ts'
import type { Table } from './tables.ts'

/** Tables that go into one file: a result, a comparison or a study. */
export interface Report {
  /** What the tables belong to. */
  subject: string
  /** What a reader of the figures must know, such as the verdict. */
  note?: string
  tables: Table[]
}

/** The cells as a reader sees them, column by column. Text stays as it is in a column of any kind. */
export function columnTexts({ columns, rows }: Table): string[][] {
  const levels = rows.map((row) => row[columns.findIndex(({ kind }) => kind === 'mixed')])
  return columns.map(({ kind }, column) => {
    const cells = rows.map((row) => row[column])
    if (kind === 'text') return cells.map((cell) => String(cell ?? ''))
    const numbers = cells.map((cell) => (typeof cell === 'number' ? cell : null))
    const formatEach = (number: number | null) =>
      kind === 'share' ? formatShare(number) : formatBriefly(number, kind === 'exact' ? 8 : 4)
    const texts =
      kind === 'mixed'
        ? formatMixed(
            numbers,
            levels.filter((level) => typeof level === 'number'),
          )
        : kind === 'number'
          ? formatColumn(numbers)
          : numbers.map(formatEach)
    return cells.map((cell, row) => (typeof cell === 'string' ? cell : texts[row]))
  })
}
