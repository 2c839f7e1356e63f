import type { Cell as SheetCell } from 'write-excel-file/node'
import { columnTexts, type Report } from '../report/cells.ts'
import type { Table } from '../report/tables.ts'
import type { Cell } from './csv.ts'

const LONGEST_SHEET_NAME = 31
const WIDTH = { least: 12, most: 50 }

/** A cell of type String is never run as a formula, and the format `@` keeps it so when it is edited. */
const textCell = (value: string) => ({ value, type: String, format: '@' })

function sheetCell(cell: Cell, kind: Table['columns'][0]['kind']): SheetCell {
  if (typeof cell === 'string') return textCell(cell)
  if (cell === null || !Number.isFinite(cell)) return null
  return { value: cell, type: Number, ...(kind === 'share' && { format: '0.0%' }) }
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

function sheetOf(table: Table, name: string) {
  const { columns, rows } = table
  const header = columns.map(({ title, kind }): SheetCell => {
    return { ...textCell(title), fontWeight: 'bold', align: kind === 'text' ? 'left' : 'right' }
  })
  const widths = columnTexts({ ...table, rows: rows.slice(0, 100) }).map((texts, i) =>
    Math.max(WIDTH.least, ...[columns[i].title, ...texts].map(({ length }) => length + 2)),
  )
  return {
    sheet: name,
    data: [header, ...rows.map((row) => row.map((cell, i) => sheetCell(cell, columns[i].kind)))],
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
  const about = note ? [{ sheet: names[tables.length], data: [[textCell(subject)], [textCell(note)]] }] : []
  return writeExcelFile([...sheets, ...about]).toBuffer()
}
