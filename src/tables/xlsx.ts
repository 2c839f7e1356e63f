import type { Cell as SheetCell } from 'write-excel-file/node'
import { withCommas } from '../input/limits.ts'
import { InputError } from '../input/mistake.ts'
import { columnTexts, type Report } from '../report/cells.ts'
import type { Table } from '../report/tables.ts'
import type { Cell } from './csv.ts'

const LONGEST_SHEET_NAME = 31
const EXCEL_HOLDS = { rows: 1_048_576, columns: 16_384, 'characters in a cell': 32_767 }
const WIDTH = { least: 12, most: 50 }

/** A cell of type String is never run as a formula, and the format `@` keeps it so when it is edited. */
const textCell = (value: string) => ({ value, type: String, format: '@' })

function sheetCell(cell: Cell, format: string | undefined): SheetCell {
  if (typeof cell === 'string') return textCell(cell)
  if (cell === null || !Number.isFinite(cell)) return null
  return { value: cell, type: Number, format }
}

/** A column shows the decimals that it has in the window, and keeps all the others. */
function formatOf(kind: Table['columns'][0]['kind'], texts: string[]): string | undefined {
  if (kind === 'share') return '0.0%'
  const sample = texts.find((text) => /^-?[\d,]+(\.\d+)?$/.test(text) && text !== '0')
  if ((kind !== 'number' && kind !== 'mixed') || !sample || texts.some((text) => /\de-?\d/.test(text)))
    return undefined
  return `#,##0${/\.\d+/.exec(sample)?.[0].replace(/\d/g, '0') ?? ''}`
}

/** Excel refuses a workbook whose sheets' names are long, alike, reserved, or hold one of `\ / ? * [ ] :`. */
function sheetNames(titles: string[]): string[] {
  const taken = new Set(['history'])
  return titles.map((title) => {
    const plain = title.replace(/[\\/?*[\]:'\p{Cc}\s]+/gu, ' ').trim() || 'Table'
    for (let copy = 1; ; copy++) {
      const suffix = copy === 1 ? '' : ` (${copy})`
      const name = plain.slice(0, LONGEST_SHEET_NAME - suffix.length).replace(/\p{Cs}$/u, '') + suffix
      if (taken.has(name.toLowerCase())) continue
      taken.add(name.toLowerCase())
      return name
    }
  })
}

/** Excel calls a workbook past its limits damaged, and drops what does not fit. */
function checkSize({ title, columns, rows }: Table): void {
  const longest = (cells: Cell[]) =>
    cells.reduce((most: number, cell) => Math.max(most, typeof cell === 'string' ? cell.length : 0), 0)
  const sizes = {
    rows: rows.length + 1,
    columns: columns.length,
    'characters in a cell': rows.reduce(
      (most, row) => Math.max(most, longest(row)),
      longest(columns.map((column) => column.title)),
    ),
  }
  for (const [what, size] of Object.entries(sizes)) {
    const most = EXCEL_HOLDS[what as keyof typeof sizes]
    if (size <= most) continue
    const cause = `This table has ${withCommas(size)} ${what}, and Excel holds ${withCommas(most)}.`
    throw new InputError([{ path: [], place: title.slice(0, 60), cause, remedy: 'Export it as CSV.' }])
  }
}

function sheetOf(table: Table, name: string) {
  checkSize(table)
  const { columns, rows } = table
  const header = columns.map(({ title, kind }): SheetCell => {
    return { ...textCell(title), fontWeight: 'bold', align: kind === 'text' ? 'left' : 'right' }
  })
  const shown = columnTexts({ ...table, rows: rows.slice(0, 100) })
  const formats = columns.map(({ kind }, i) => formatOf(kind, shown[i]))
  const widths = shown.map((texts, i) =>
    Math.max(WIDTH.least, ...[columns[i].title, ...texts].map(({ length }) => length + 2)),
  )
  return {
    sheet: name,
    data: [header, ...rows.map((row) => row.map((cell, i) => sheetCell(cell, formats[i])))],
    columns: widths.map((width) => ({ width: Math.min(WIDTH.most, width) })),
    stickyRowsCount: 1,
  }
}

/** A sheet a table, with every digit. A note has a last sheet to itself, so that each table begins at A1. */
export async function workbookOf({ subject, note, tables }: Report): Promise<Uint8Array> {
  // Loaded here, so that commands that write no workbook start sooner.
  const { default: writeExcelFile } = await import('write-excel-file/node')
  const names = sheetNames([...tables.map(({ title }) => title), 'About'])
  const sheets = tables.map((table, i) => sheetOf(table, names[i]))
  // A long note runs on into the next row. A character may count twice in a cell.
  const rowsOf = (text: string) => (text.match(/[^]{1,16000}/gu) ?? ['']).map((part) => [textCell(part)])
  const about = note ? [{ sheet: names[tables.length], data: [subject, note].flatMap(rowsOf) }] : []
  return writeExcelFile([...sheets, ...about]).toBuffer()
}
