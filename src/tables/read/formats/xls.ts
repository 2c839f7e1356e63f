import { createRequire } from 'node:module'
import type * as SheetJs from '@e965/xlsx'
import { addRow, type Cell, FAULTS, refuseTable, type Row } from '../sheet.ts'
import { fillMerged, formatOf, hiddenRowsNotes, type Worksheet } from './workbook.ts'

function cellOf(cell: SheetJs.CellObject | undefined): Cell {
  if (!cell) return ''
  if (cell.t === 'e') return cell.w ?? '#N/A'
  if (typeof cell.v === 'boolean') return cell.v ? 'TRUE' : 'FALSE'
  if (typeof cell.v !== 'number') return typeof cell.v === 'string' ? cell.v : ''
  const format = formatOf(String(cell.z ?? ''))
  if (format === 'date') return FAULTS.date
  return Number.isFinite(cell.v) ? { value: cell.v, isPercent: format === 'percent' } : '#NUM!'
}

function readSheet(sheet: SheetJs.WorkSheet): ReturnType<Worksheet['read']> {
  const rows: Row[] = []
  const data = (sheet['!data'] ?? []) as (SheetJs.CellObject[] | undefined)[]
  data.forEach((cells = [], r) => addRow(rows, r + 1, cells.map(cellOf)))
  const merges = sheet['!merges'] ?? []
  fillMerged(
    rows,
    merges.map(({ s, e }) => ({ column: s.c, firstRow: s.r + 1, lastRow: e.r + 1 })),
  )
  return {
    rows,
    notes: hiddenRowsNotes(rows.filter(({ number }) => sheet['!rows']?.[number - 1]?.hidden).length),
  }
}

/** Excel's format until 2003. The library is large, so it is loaded only here. */
export function xlsSheets(bytes: Uint8Array): Worksheet[] {
  const { read } = createRequire(import.meta.url)('@e965/xlsx') as typeof SheetJs
  let book: SheetJs.WorkBook
  try {
    book = read(Buffer.from(bytes), { dense: true, cellNF: true, cellStyles: true, cellFormula: false })
  } catch {
    const remedy = 'Open it in a spreadsheet, and save it as xlsx or CSV without a password.'
    refuseTable('', 'This workbook has a password, or is damaged.', remedy)
  }
  return book.SheetNames.filter((_, i) => !book.Workbook?.Sheets?.[i]?.Hidden).map((name) => ({
    name,
    read: () => readSheet(book.Sheets[name] ?? {}),
  }))
}
