import type { Mistake } from '../../input/mistake.ts'
import { type AssignedColumn, assignColumns, type ColumnChoices, type ColumnRules } from './columns.ts'
import { currencyNotes } from './currencies.ts'
import { IGNORED, NAME, roleOf } from './headings.ts'
import { findHeadings, looksSideways, ROWS_BEFORE_HEADER, transposed } from './layout.ts'
import type { Decimal } from './numbers.ts'
import { type Doubt, type Finding, findOtherRows } from './other-rows.ts'
import { type Cell, placeOfRow, type Row, type Sheet, textOf } from './sheet.ts'
import { sheetOf, type Source } from './source.ts'
import { FirmTable } from './table.ts'

const ROWS_PREVIEWED = 40
const MOST_NOTES = 20

/** What the user says, where the reader cannot tell or has guessed wrong. */
export interface Corrections extends ColumnChoices {
  sheet?: string
  encoding?: string
  decimal?: Decimal
  /** Whether the firms stand in columns. A "row" is then a column of the file, and the reverse. */
  sideways?: boolean
  /** The number of the header's row. */
  header?: number
  /** By a row's number, whether it is a firm. */
  rows?: Partial<Record<number, boolean>>
  /** By a row's name, whether it stands for many small firms. */
  fringe?: Partial<Record<string, boolean>>
}

/** What a table is read for. */
export interface Purpose<Value> extends ColumnRules {
  read: (table: FirmTable) => Value
}

/** How a table was read, for the user to check. */
export interface Preview {
  sheets: string[]
  sheet?: string
  isSideways: boolean
  header: number
  /** The rows that could be the header. */
  topRows: { number: number; text: string }[]
  columns: AssignedColumn[]
  /** The first rows, and those further down that are left out or at fault. */
  rows: { number: number; place: string; isFirm: boolean; cells: string[] }[]
  firms: number
  /** The names of the rows that stand for many small firms, where the table is read for that. */
  fringe?: string[]
  /** All that was assumed or left out. */
  notes: string[]
  mistakes: Mistake[]
}

/** `value` is null if there are mistakes. */
export interface Reading<Value> extends Preview {
  value: Value | null
}

const DOUBTS: Record<Doubt, string> = {
  'does not add up': 'is named like a total, but is not the sum of the others',
  'adds up': 'may be a firm, or the total of other rows',
  'stands apart': 'stands apart and has no figures',
  'follows the total': 'stands under the Total, so one of the two may be no firm',
}

/** Throws an InputError only if the source is no table at all, or lacks a column that the user names. */
export function readTable<Value>(
  source: Source,
  purpose: Purpose<Value>,
  corrections: Corrections = {},
): Reading<Value> {
  const named = new Set(corrections.columns?.map(([, heading]) => heading.toLowerCase()))
  const meaningOf = (cell: Cell) =>
    roleOf(cell, purpose.roles) ?? (named.has(textOf(cell).toLowerCase()) && cell)
  const countHeadings = (cells: Cell[]) =>
    new Set(cells.flatMap((cell) => (cell && meaningOf(cell)) || [])).size
  const sheet = sheetOf(source, corrections, countHeadings)
  const isSideways = corrections.sideways ?? looksSideways(sheet.rows, purpose.roles)
  const all = isSideways ? transposed(sheet.rows) : sheet.rows
  const { header, titles, continuation } = findHeadings(all, countHeadings, corrections)
  const body = all.slice(all.indexOf(header) + 1)

  const notes = [...sheet.notes, ...(isSideways ? ['Each column is read as a firm.'] : [])]
  for (const row of continuation) notes.push(`${subjectOf(row)} is read as part of the headings.`)
  // Which rows are firms depends on the column of names, and the roles of columns on those rows.
  const candidates = body.slice(continuation.length)
  const assign = (rows: Row[], heard: string[]) =>
    assignColumns({ titles, rows, isSideways }, purpose, corrections, heard)
  const sample = candidates.slice(0, ROWS_BEFORE_HEADER)
  const nameColumn = assign(sample, []).find(({ role }) => role === NAME.id)?.index ?? 0
  const findings = findOtherRows(header, candidates, nameColumn)
  const isFirm = (finding?: Finding) => !finding || 'likeness' in finding
  const rows = candidates.filter((row) => corrections.rows?.[row.number] ?? isFirm(findings.get(row)))
  const columns = assign(rows, notes)

  const table = new FirmTable(columns, rows, sheet.delimiter, corrections.decimal)
  for (const [row, finding] of findings)
    if (corrections.rows?.[row.number] === undefined) report(table, row, finding)
  checkShape(table, header, sheet)
  const value = purpose.read(table)
  const allNotes = [...currencyNotes(table), ...notes, ...table.notes]
  return {
    sheets: sheet.names,
    sheet: sheet.name,
    isSideways,
    header: header.number,
    topRows: all.slice(0, ROWS_BEFORE_HEADER).map((row) => ({ number: row.number, text: subjectOf(row) })),
    columns,
    rows: previewRows(table, body),
    firms: rows.length,
    notes:
      allNotes.length > MOST_NOTES
        ? [...allNotes.slice(0, MOST_NOTES), `And ${allNotes.length - MOST_NOTES} more notes.`]
        : allNotes,
    mistakes: table.mistakes,
    value: table.mistakes.length > 0 ? null : value,
  }
}

const summaryOf = ({ cells }: Row) => cells.map(textOf).filter(Boolean).join(', ').slice(0, 50)
const subjectOf = (row: Row) => `${placeOfRow(row, { opens: true })} (${summaryOf(row)})`

function report(table: FirmTable, row: Row, finding: Finding): void {
  if ('reason' in finding && finding.reason === 'a remark' && table.remarks.length < MOST_NOTES)
    table.remarks.push(summaryOf(row))
  if ('reason' in finding) table.notes.push(`${subjectOf(row)} is left out as ${finding.reason}.`)
  else if ('likeness' in finding) {
    const though = finding.likeness === 'is the sum' ? 'holds the sum of the others' : finding.likeness
    table.notes.push(`${subjectOf(row)} is read as a firm, though it ${though}.`)
  } else {
    const cause = `"${summaryOf(row)}" ${DOUBTS[finding.doubt]}.`
    table.fault(row, undefined, cause, 'Say whether it is a firm, or take it out of the file.', 'row')
  }
}

function checkShape(table: FirmTable, header: Row, { delimiter }: Sheet): void {
  const { columns, rows } = table
  if (rows.length === 0)
    table.fault(
      header,
      undefined,
      'No firm follows the header.',
      'Put the headings first, and a row for each firm under them.',
    )
  for (const column of columns) {
    const first = table.column(column.role)
    if (column.role === IGNORED || !first || first === column) continue
    const cause = `This means the same as the ${first.place}.`
    table.fault(null, column, cause, 'Choose one of the two, or rename one.', 'column')
  }

  // An unquoted 1,234 or 0,5 moves every later cell of its row into the wrong column.
  const expected = header.fields ?? Infinity
  const isEven = rows.every(({ fields }) => fields === rows[0].fields)
  const width = Math.max(expected, ...columns.filter(({ title }) => title).map(({ index }) => index + 1))
  for (const row of rows) {
    const { cells, fields = 0 } = row
    if (cells.length <= width && (fields <= width || isEven || delimiter !== ',')) continue
    const remedy =
      delimiter === ','
        ? 'Put a number or a name that holds a comma in double quotes.'
        : 'Give every column a heading.'
    table.fault(row, undefined, `This row has ${fields} cells, and the header has ${expected}.`, remedy)
  }
  const short = rows.filter(({ fields = Infinity }) => fields < header.cells.length)
  if (short.length > 0) {
    const which = short.length > 1 ? `and ${short.length - 1} more are` : 'is'
    table.notes.push(
      `Row ${short[0].number} ${which} shorter than the header. The last cells count as empty.`,
    )
  }
}

function previewRows({ columns, rows, values, mistakes }: FirmTable, body: Row[]): Preview['rows'] {
  const indices = new Map(rows.map((row, index) => [row, index]))
  const atFault = new Set(mistakes.map(({ path }) => path[2]))
  return body
    .filter((row, i) => i < ROWS_PREVIEWED || !indices.has(row) || atFault.has(row.number))
    .slice(0, 3 * ROWS_PREVIEWED)
    .map((row) => {
      const index = indices.get(row)
      const cells = columns.map((column) =>
        String(values.get(column)?.[index ?? -1] ?? textOf(row.cells[column.index])),
      )
      return {
        number: row.number,
        place: placeOfRow(row, { opens: true }),
        isFirm: index !== undefined,
        cells,
      }
    })
}
