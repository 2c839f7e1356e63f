import { LIMITS, withCommas } from '../../input/limits.ts'
import { InputError } from '../../input/mistake.ts'
import { capitalised } from '../../report/capitals.ts'

/** Text as it was typed, or a number that a workbook holds as one. */
export type Cell = string | { value: number; isPercent: boolean }

export interface Row {
  /** From 1, as a spreadsheet shows it. */
  number: number
  /** Where the firms stand in columns, the column that this is. */
  place?: string
  /** Tidied, and without the empty ones at the end. */
  cells: Cell[]
  /** In delimited text, the count of fields with the empty ones. */
  fields?: number
}

/** The rows of a file that hold anything, before they are given a meaning. */
export interface Sheet {
  rows: Row[]
  delimiter?: string
  name?: string
  /** Every sheet of the workbook that is not hidden. */
  names: string[]
  notes: string[]
}

export function refuseTable(place: string, cause: string, remedy: string): never {
  throw new InputError([{ path: ['table'], place, cause, remedy }])
}

export function letterOf(column: number): string {
  return (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
}

/** "row 3", or "Row 3" where it opens a sentence. */
export function placeOfRow({ number, place = `row ${number}` }: Row, { opens = false } = {}): string {
  return opens ? capitalised(place) : place
}

export function textOf(cell: Cell = ''): string {
  if (typeof cell === 'string') return cell
  return cell.isPercent ? `${Number((100 * cell.value).toPrecision(15))}%` : String(cell.value)
}

/** Without stray, invisible and full-width characters, and without the guards that keep text from running as a formula. */
function tidy(text: string): string {
  // Most cells are a plain number or word.
  if (/^[\w.,%-]*$/.test(text)) return text
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .replace(/^'(?=[=+\-@])|^="(.*)"$/, '$1')
    .normalize()
}

/** Adds a row unless it is empty, within the limits. */
export function addRow(rows: Row[], number: number, written: (Cell | undefined)[], fields?: number): void {
  const cells: Cell[] = []
  written.forEach((raw = '', column) => {
    if (raw === '') return
    if (typeof raw === 'string' && raw.length > LIMITS.table.charactersInCell) {
      const cause = `A cell has over ${withCommas(LIMITS.table.charactersInCell)} characters.`
      refuseTable(`row ${number}`, cause, 'Shorten it, or check that the file is a table.')
    }
    const cell = typeof raw === 'string' ? tidy(raw) : raw
    if (cell === '') return
    if (column >= LIMITS.table.columns) {
      const cause = `The table has over ${LIMITS.table.columns} columns.`
      refuseTable(`row ${number}`, cause, 'Give each firm a row, and remove the columns that are not needed.')
    }
    while (cells.length < column) cells.push('')
    cells.push(cell)
  })
  if (cells.length > 0 && rows.push({ number, cells, fields }) > LIMITS.table.rows) refuseLength()
  if (rows.length * cells.length > LIMITS.table.cells) {
    const cause = `The table has over ${withCommas(LIMITS.table.cells)} cells.`
    refuseTable('', cause, 'Remove the columns that are not needed.')
  }
}

export function refuseLength(): never {
  const cause = `The table has over ${withCommas(LIMITS.table.rows)} rows.`
  refuseTable('', cause, 'Keep the firms of one market, and group the smallest.')
}

/** What stands for a cell that has no usable value. Like the spreadsheet's own errors, each starts with `#`. */
export const FAULTS = { date: '#DATE', formula: '#UNCALCULATED', merged: '#MERGED' }

const ADVICE: Partial<Record<string, [cause: string, remedy: string]>> = {
  [FAULTS.date]: [
    'This cell holds a date or a time.',
    'Format it as a number or as text, and type it again.',
  ],
  [FAULTS.formula]: [
    "This cell's formula was saved without its value.",
    'Open the workbook in a spreadsheet, and save it again.',
  ],
  [FAULTS.merged]: ['This cell is merged with a number above it.', 'Give each row its own figure.'],
}

/** What is wrong with a cell in which the spreadsheet itself has no value. */
export function faultOf(text: string): [cause: string, remedy: string] | undefined {
  const isError = /^#(N\/A|NV|[A-Z/0]+[!?]|#+)$/.test(text)
  return isError
    ? [`The spreadsheet shows ${text} here.`, 'Correct the cell, or empty it.']
    : text.startsWith('#')
      ? ADVICE[text]
      : undefined
}
