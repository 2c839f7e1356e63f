import Papa from 'papaparse'

export type Cell = string | number | null

export interface PlainTable {
  columns: readonly { title: string }[]
  rows: readonly (readonly Cell[])[]
}

export interface CsvFormat {
  separator: ',' | ';' | '\t'
  decimal: '.' | ','
  /** Marks a file as UTF-8 if it goes beyond ASCII. Excel garbles such a file without the mark. */
  byteOrderMark: boolean
}

export const PLAIN_CSV: CsvFormat = { separator: ',', decimal: '.', byteOrderMark: false }

/** Papa Parse's own pattern misses text that holds a line break. */
const STARTS_A_FORMULA = /^[=+\-@\t\r]/

function csvCell(cell: Cell, { separator, decimal }: CsvFormat): string {
  if (cell === null) return ''
  if (typeof cell === 'string') {
    // A reader that guesses the separator must not split a name at any of them.
    const quotes = /[,;\t]/.test(cell)
    return Papa.unparse([[cell]], { delimiter: separator, quotes, escapeFormulae: STARTS_A_FORMULA })
  }
  // The shortest digits that read back to the same bits, which for −0 include the sign.
  const digits = Object.is(cell, -0) ? '-0' : String(cell)
  if (decimal === '.') return digits
  const local = digits.replace('.', decimal)
  return local.includes(separator) ? `"${local}"` : local
}

/** One record of RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly Cell[], format = PLAIN_CSV): string {
  return `${cells.map((cell) => csvCell(cell, format)).join(format.separator)}\r\n`
}

/** `text` begins a file, and holds all of its names. */
export function withByteOrderMark(text: string, { byteOrderMark }: CsvFormat): string {
  return byteOrderMark && /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text
}

export function csvTable({ columns, rows }: PlainTable, format = PLAIN_CSV): string {
  const lines = [columns.map(({ title }) => title), ...rows].map((cells) => csvLine(cells, format))
  return withByteOrderMark(lines.join(''), format)
}
