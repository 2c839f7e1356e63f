import type { Mistake } from '../../input/mistake.ts'
import { IGNORED } from './headings.ts'
import { type Decimal, decimalShownBy, spell, type Spelling } from './numbers.ts'
import { type Cell, faultOf, placeOfRow, type Row, textOf } from './sheet.ts'

const MOST_MISTAKES = 50
const NO_VALUE = /^(n\/a|n\.a\.?|na|null|none|unknown|\?|\.{1,3})$/i
const DASH = /^[-–—]$/

export interface Column {
  index: number
  /** Its letter, or its row's number where the firms stand in columns. */
  label: string
  /** "column B (Output)" */
  place: string
  title: string
  unit: string
  /** The id of a role. */
  role: string
}

export type Value = string | number | undefined

interface NumberOptions {
  /** Text that is no number, and its meaning: undefined for none, and null if it has no meaning here. */
  readText?: (text: string) => Value | null
}

export const isNumber = (cell: Cell) => typeof cell !== 'string' || spell(cell) !== null
export const isBlank = (cell: Cell = '') => typeof cell === 'string' && (cell === '' || NO_VALUE.test(cell))

/** The firms' rows under their headings. Reading a column collects mistakes, and keeps what was read. */
export class FirmTable {
  readonly columns: Column[]
  readonly rows: Row[]
  readonly notes: string[] = []
  /** The rows that were left out as sources and footnotes. */
  readonly remarks: string[] = []
  readonly mistakes: Mistake[] = []
  readonly values = new Map<Column, Value[]>()
  /** The currency in which each column's cells are written. */
  readonly currencies = new Map<Column, string>()
  #hasMarks = false
  readonly #chosen: Decimal | undefined
  readonly #shown: Map<Column, Map<Decimal, string>>
  readonly #delimiter: string | undefined

  constructor(columns: Column[], rows: Row[], delimiter?: string, decimal?: Decimal) {
    this.columns = columns
    this.rows = rows
    this.#chosen = decimal
    this.#delimiter = delimiter
    this.#shown = new Map(
      columns.filter(({ role }) => role !== IGNORED).map((column) => [column, this.#marksIn(column)]),
    )
  }

  column(role: string): Column | undefined {
    return this.columns.find((column) => column.role === role)
  }

  /** Gives null, to stand for the value that could not be read. `choice` names the correction that would settle it. */
  fault(row: Row | null, column: Column | undefined, cause: string, remedy: string, choice?: string): null {
    if (this.mistakes.length >= MOST_MISTAKES) return null
    const path = ['table', choice ?? 'cell', row?.number ?? 0, column?.index ?? -1]
    const place = [row && placeOfRow(row), column?.place].filter(Boolean).join(', ')
    this.mistakes.push({ path, place, cause, remedy })
    return null
  }

  /** One note stands for all. */
  noteMark(row: Row, text: string): void {
    if (!this.#hasMarks)
      this.notes.push(`Footnote marks are dropped, as from "${text}" in ${placeOfRow(row)}.`)
    this.#hasMarks = true
  }

  /** Yes or no. An empty cell says neither. */
  answers(column: Column | undefined): (boolean | undefined)[] {
    const answers = this.#read(column, (cell, row) => {
      const text = textOf(cell)
      if (isBlank(cell) || DASH.test(text)) return undefined
      if (/^(y|yes|true|1|x|✓|fringe)$/i.test(text)) return 'yes'
      if (/^(n|no|false|0)$/i.test(text)) return 'no'
      return this.fault(row, column, `"${text.slice(0, 40)}" is neither yes nor no.`, 'Write one of the two.')
    })
    return answers.map((answer) => answer && answer === 'yes')
  }

  texts(column: Column | undefined): (string | undefined)[] {
    return this.#read(column, (cell) => (isBlank(cell) || DASH.test(textOf(cell)) ? undefined : textOf(cell)))
  }

  /** "None" and "NA" may be names, so that nothing but an empty cell is missing. */
  names(column: Column | undefined): (string | undefined)[] {
    return this.#read(column, textOf)
  }

  numbers(column: Column | undefined): (number | undefined)[] {
    return this.amounts(column, {}) as (number | undefined)[]
  }

  amounts(column: Column | undefined, { readText }: NumberOptions): Value[] {
    if (!column) return this.#read(column, () => undefined)
    const inPercent = /%|per ?cent/i.test(column.unit)
    const hasPercents = this.rows.some(({ cells }) => textOf(cells[column.index]).includes('%'))
    let currency = ''
    return this.#read(column, (cell, row): Value | null => {
      if (isBlank(cell)) return undefined
      const text = textOf(cell)
      const spelling: Spelling | null =
        typeof cell === 'string'
          ? spell(cell)
          : { ...cell, point: cell.value, comma: cell.value, currency: '' }
      if (!spelling) {
        const meaning = readText ? readText(text) : null
        if (meaning !== null) return meaning
        return DASH.test(text)
          ? this.fault(row, column, 'A dash may mean zero, or no value.', 'Write 0, or empty the cell.')
          : this.fault(
              row,
              column,
              `"${text.slice(0, 40)}" is not a number.`,
              'Write the figure alone, or empty the cell.',
            )
      }
      if (spelling.isMarked) this.noteMark(row, text)
      currency ||= spelling.currency
      if (currency) this.currencies.set(column, currency)
      if (spelling.currency && spelling.currency !== currency) {
        return this.fault(
          row,
          column,
          `This is in ${spelling.currency}, and a row above is in ${currency}.`,
          'Use one currency.',
        )
      }
      const value = this.#valueOf(spelling, text, row, column)
      if (value === null || spelling.isPercent) return value
      if (inPercent) return Number((value / 100).toPrecision(15))
      if (!hasPercents || Math.abs(value) <= 1) return value
      return this.fault(
        row,
        column,
        `${text} has no per cent sign, which other rows have.`,
        'Write them all alike.',
      )
    })
  }

  #read<Read extends Value>(
    column: Column | undefined,
    read: (cell: Cell, row: Row) => Read | null,
  ): (Read | undefined)[] {
    const values = this.rows.map((row) => {
      const cell = column && row.cells.at(column.index)
      if (!cell) return undefined
      const fault = faultOf(textOf(cell))
      return (fault ? this.fault(row, column, ...fault) : read(cell, row)) ?? undefined
    })
    if (column) this.values.set(column, values)
    return values
  }

  /** Each decimal mark that a column proves, with the first text that does. */
  #marksIn({ index, role }: Column): Map<Decimal, string> {
    const marks = new Map<Decimal, string>()
    for (const { cells } of role === 'name' || role === 'owner' ? [] : this.rows) {
      const cell = cells.at(index)
      const spelling = typeof cell === 'string' && /\D/.test(cell) ? spell(cell) : null
      const mark = spelling && decimalShownBy(spelling)
      if (mark && !marks.has(mark)) marks.set(mark, textOf(cell))
    }
    return marks
  }

  /** The decimal mark is the user's choice, or else the one that the column proves, or else the table's. */
  #valueOf(spelling: Spelling, text: string, row: Row, column: Column): number | null {
    const { point, comma } = spelling
    if (point !== null && point === comma) return point
    const own = [...(this.#shown.get(column) ?? [])]
    const marks = new Set(
      (own.length > 0 ? own : [...this.#shown.values()].flatMap((all) => [...all])).map(([mark]) => mark),
    )
    // Where commas part the cells, a point is a decimal one unless the table shows otherwise.
    if (marks.size === 0 && this.#delimiter === ',' && text.includes('.')) marks.add('point')
    const mark = this.#chosen ?? (own.length > 0 || marks.size === 1 ? [...marks][0] : undefined)
    if (!mark) {
      const cause = `"${text}" may mean ${String(point)} or ${String(comma)}.`
      return this.fault(
        row,
        column,
        cause,
        'Choose the decimal mark, or write it without a thousands separator.',
        'decimal',
      )
    }
    const reason = this.#chosen ? 'which was chosen' : `as "${String(own.at(0)?.[1])}" above has`
    return (
      spelling[mark] ??
      this.fault(
        row,
        column,
        `"${text}" does not fit a decimal ${mark}, ${reason}.`,
        'Write all the numbers alike.',
      )
    )
  }
}
