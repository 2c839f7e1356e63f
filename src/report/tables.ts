import { formatNumber } from './numbers.ts'

export type Cell = string | number | null

/** One table, as the window, the terminal and every export show it. */
export interface Table {
  id: string
  title: string
  /** The cells of a `number` column share their decimals. Each `brief` one has just the digits that it needs, and an `exact` one up to eight.
   * `mixed` columns hold figures of several units, and all have the decimals that the smallest of the first needs. */
  columns: { title: string; kind: 'text' | 'number' | 'brief' | 'exact' | 'mixed' | 'share' }[]
  rows: Cell[][]
}

export type Column<Row> = [title: string, kind: Table['columns'][0]['kind'], cell: (row: Row) => Cell]

/** Columns given as false are left out. */
export function tableOf<Row>(
  id: string,
  title: string,
  rows: readonly Row[],
  columns: (Column<Row> | false)[],
): Table {
  const shown = columns.filter((column) => column !== false)
  return {
    id,
    title,
    columns: shown.map(([heading, kind]) => ({ title: heading, kind })),
    rows: rows.map((row) => shown.map(([, , cell]) => cell(row))),
  }
}

export interface KeyFigure {
  label: string
  value: number | null
  /** What stands for a surplus that has no value. */
  words?: string
}

export const figureText = ({ value, words }: KeyFigure): string => words ?? formatNumber(value)
