import Papa from 'papaparse'

export type Cell = string | number | null

export interface PlainTable {
  columns: readonly { title: string }[]
  rows: readonly (readonly Cell[])[]
}

/** Papa Parse's own pattern misses text that holds a line break. */
const STARTS_A_FORMULA = /^[=+\-@\t\r]/

function csvCell(cell: Cell): string {
  if (cell === null) return ''
  // The shortest digits that read back to the same bits, which for −0 include the sign.
  if (typeof cell === 'number') return Object.is(cell, -0) ? '-0' : String(cell)
  return Papa.unparse([[cell]], { escapeFormulae: STARTS_A_FORMULA })
}

/** One record of RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(',')}\r\n`
}

export function csvTable({ columns, rows }: PlainTable): string {
  return [columns.map(({ title }) => title), ...rows].map(csvLine).join('')
}
