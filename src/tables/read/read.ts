import type { Mistake } from '../../input/mistake.ts'
import { type Aside, findAsides } from './asides.ts'
import { IGNORED, NAME, namesCompanies, OWNER, type Role, roleOf, splitHeading } from './headings.ts'
import type { Decimal } from './numbers.ts'
import { type Cell, letterOf, refuseTable, type Row, type Sheet, textOf } from './sheet.ts'
import { sheetOf, type Source } from './source.ts'
import { type Column, FirmTable, isNumber, placeOf } from './table.ts'

const ROWS_BEFORE_HEADER = 50
const ROWS_PREVIEWED = 40
const MOST_NOTES = 20

/** What the user says, where the reader cannot tell or has guessed wrong. */
export interface Corrections {
  sheet?: string
  encoding?: string
  decimal?: Decimal
  /** The number of the header's row. */
  header?: number
  /** By a column's index, the id of its role. */
  roles?: Partial<Record<number, string>>
  /** By a row's number, whether it is a firm. */
  rows?: Partial<Record<number, boolean>>
}

/** What a table is read for. */
export interface Purpose<Value> {
  roles: Role[]
  /** The role of a column, given the one that its heading suggests. */
  assign?: (title: string, cells: Cell[], suggested: Role | undefined) => Role | undefined
  read: (table: FirmTable) => Value
}

/** How a table was read, for the user to check. */
export interface Preview {
  sheets: string[]
  sheet?: string
  header: number
  /** The rows that could be the header. */
  topRows: { number: number; text: string }[]
  columns: (Column & { letter: string; choices: Pick<Role, 'id' | 'label'>[] })[]
  /** The first rows, and those further down that are left out or at fault. */
  rows: { number: number; isFirm: boolean; cells: string[] }[]
  firms: number
  /** All that was assumed or left out. */
  notes: string[]
  mistakes: Mistake[]
}

/** `value` is null if there are mistakes. */
export interface Reading<Value> extends Preview {
  value: Value | null
}

/** Throws an InputError only if the source is no table at all. */
export function readTable<Value>(
  source: Source,
  purpose: Purpose<Value>,
  corrections: Corrections = {},
): Reading<Value> {
  const countHeadings = (cells: Cell[]) =>
    new Set(cells.flatMap((cell) => (cell && roleOf(cell, purpose.roles)) || [])).size
  const sheet = sheetOf(source, corrections, countHeadings)
  const header = findHeader(sheet.rows, countHeadings, corrections.header)
  const body = sheet.rows.filter(({ number }) => number > header.number)

  const notes = [...sheet.notes]
  const titles = titlesOf(header, body)
  const nameColumn = Math.max(
    0,
    titles.findIndex((title) => roleOf(title, [NAME])),
  )
  const { asides, lookalike } = findAsides(header, body, nameColumn)
  const rows = body.filter((row) => corrections.rows?.[row.number] ?? !asides.has(row))
  const units = body.find((row) => asides.get(row) === 'units' && !rows.includes(row))
  const columns = assignColumns(withUnits(titles, units), rows, purpose, corrections, notes)

  const table = new FirmTable(columns, rows, sheet.delimiter, corrections.decimal)
  for (const [row, aside] of asides)
    if (corrections.rows?.[row.number] === undefined) reportAside(table, row, aside)
  if (lookalike && corrections.rows?.[lookalike.number] === undefined) {
    notes.push(`Row ${lookalike.number} is read as a firm, though it holds the sum of the rows above.`)
  }
  checkShape(table, header, sheet)
  const value = purpose.read(table)
  const allNotes = [...notes, ...table.notes]
  return {
    sheets: sheet.names,
    sheet: sheet.name,
    header: header.number,
    topRows: sheet.rows
      .slice(0, ROWS_BEFORE_HEADER)
      .map((row) => ({ number: row.number, text: summaryOf(row) })),
    columns: columns.map((column) => ({ ...column, letter: letterOf(column.index) })),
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

/** The first row with the most known headings. A title may be one too, but is narrower than the header. */
function findHeader(rows: Row[], countHeadings: (cells: Cell[]) => number, chosen?: number): Row {
  if (rows.length === 0)
    refuseTable('', 'The table is empty.', 'Give it a row of headings, and a row for each firm.')
  const top = rows.slice(0, ROWS_BEFORE_HEADER)
  const scores = top.map(({ cells }) => {
    const filled = cells.filter((cell) => cell !== '')
    return 2 * countHeadings(filled) + (filled.length > 1 && !filled.some(isNumber) ? 1 : 0)
  })
  return top.find(({ number }) => number === chosen) ?? top[scores.indexOf(Math.max(...scores))]
}

function titlesOf(header: Row, body: Row[]): string[] {
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length)
  return Array.from({ length: width }, (_, index) => textOf(header.cells[index]))
}

function withUnits(titles: string[], units?: Row): string[] {
  return titles.map((title, index) => {
    const unit = textOf(units?.cells[index]).replace(/^[([]|[)\]]$|^[-–]$/g, '')
    return title && unit && !splitHeading(title).unit ? `${title} (${unit})` : title
  })
}

function assignColumns(
  titles: string[],
  rows: Row[],
  { roles, assign = (_title, _cells, suggested) => suggested }: Purpose<unknown>,
  corrections: Corrections,
  notes: string[],
): (Column & Pick<Preview['columns'][0], 'choices'>)[] {
  const columns = titles.flatMap((title, index) => {
    const cells = rows.map((row) => row.cells[index] ?? '').filter((cell) => cell !== '')
    if (cells.length === 0 && !title) return []
    const found = title ? assign(title, cells, roleOf(title, roles)) : undefined
    const offered = found && !roles.includes(found) ? [...roles, found] : roles
    const choices = [...offered.map(({ id, label }) => ({ id, label })), { id: IGNORED, label: 'Not used' }]
    return { index, title, unit: splitHeading(title).unit, role: found?.id ?? IGNORED, choices, cells }
  })

  // Beside a column of plants, a column of companies names their owners.
  const named = columns.filter(({ role }) => role === NAME.id)
  const companies = named.filter(({ title }) => namesCompanies(title))
  if (named.length === 2 && companies.length === 1 && !columns.some(({ role }) => role === OWNER.id)) {
    companies[0].role = OWNER.id
    if (!corrections.roles?.[companies[0].index])
      notes.push(`The ${placeOf(null, companies[0])} is read as the owners.`)
  }
  return columns.map(({ cells, ...column }) => {
    const chosen = column.choices.find(({ id }) => id === corrections.roles?.[column.index])?.id
    if (!chosen && column.role === IGNORED && cells.length > 0)
      notes.push(`The ${placeOf(null, column)} is not used.`)
    return { ...column, role: chosen ?? column.role }
  })
}

function reportAside(table: FirmTable, row: Row, aside: Aside): void {
  const remedy = 'Leave the row out, or if it is a firm'
  if (aside === 'doubtful total') {
    table.fault(
      row,
      undefined,
      'This row is named like a total, but is not the sum of the others.',
      `${remedy}, give it a fuller name.`,
      'row',
    )
  } else if (aside === 'doubtful firm') {
    table.fault(
      row,
      undefined,
      'This row may be a firm, or the total of the rows above.',
      `${remedy}, move it to the top.`,
      'row',
    )
  } else if (aside === 'doubtful remark') {
    table.fault(
      row,
      undefined,
      `"${summaryOf(row)}" stands apart and has no figures.`,
      `${remedy}, fill it in.`,
      'row',
    )
  } else table.notes.push(`Row ${row.number} (${summaryOf(row)}) is left out as ${aside}.`)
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
    if (column.role === IGNORED || first === column) continue
    table.fault(
      null,
      column,
      `This means the same as the ${placeOf(null, first)}.`,
      'Rename one, or leave it out.',
    )
  }

  // An unquoted 1,234 or 0,5 moves every later cell of its row into the wrong column.
  const expected = header.fields ?? Infinity
  const isEven = rows.every(({ fields }) => fields === rows[0].fields)
  for (const row of rows) {
    const { cells, fields = 0 } = row
    if (cells.length <= expected && (fields <= expected || isEven || delimiter !== ',')) continue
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
      return { number: row.number, isFirm: index !== undefined, cells }
    })
}
