import { LIMITS } from '../../../input/limits.ts'
import { chooseAmong } from '../../../input/suggest.ts'
import { FAULTS, refuseTable, type Row, type Sheet } from '../sheet.ts'
import { refuseDamaged } from './zip.ts'

/** A visible sheet of a workbook in any format, which is read only if it is needed. */
export interface Worksheet {
  name: string
  read: () => Pick<Sheet, 'rows' | 'notes'>
}

/** A block of merged cells. Rows count from 1, and columns from 0. */
export interface Merge {
  column: number
  firstRow: number
  lastRow: number
}

export type Format = 'plain' | 'percent' | 'date'

/** What a number format such as `0.0%` or `d-mmm` shows. */
export function formatOf(code: string): Format {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '')
  return bare.includes('%') ? 'percent' : /[dmyhs]/i.test(bare) && !/#|0\.0/.test(bare) ? 'date' : 'plain'
}

export const hiddenRowsNotes = (count: number) =>
  count > 0 ? [`Hidden or filtered rows were read too: ${count} of them.`] : []

/** An owner's name merged down over its plants belongs to each. A number may be theirs together, or each one's. */
export function fillMerged(rows: Row[], merges: Merge[]): void {
  const indices = new Map(rows.map(({ number }, index) => [number, index]))
  let room = LIMITS.table.cells
  for (const { column, firstRow, lastRow } of merges) {
    const first = indices.get(firstRow)
    const top = first === undefined ? undefined : rows[first].cells.at(column)
    if (first === undefined || !top) continue
    for (let i = first + 1; i < rows.length && rows[i].number <= lastRow; i++) {
      if (room-- === 0) refuseDamaged()
      const { cells } = rows[i]
      while (cells.length < column) cells.push('')
      cells[column] = typeof top === 'string' ? top : FAULTS.merged
    }
  }
}

/** The sheet of that name, or else the first that holds a table. */
export function chooseSheet(
  sheets: Worksheet[],
  holdsTable: (rows: Row[]) => boolean,
  wanted?: string,
): Sheet {
  if (sheets.length === 0)
    refuseTable('', 'This is not an xlsx, xls or ods workbook.', 'Save it as xlsx or CSV.')
  const names = sheets.map(({ name }) => name)
  const candidates = sheets.filter(({ name }) => name.toLowerCase() === (wanted ?? name).toLowerCase())
  if (wanted !== undefined && candidates.length === 0)
    refuseTable('', `There is no sheet "${wanted}".`, chooseAmong(wanted, names))

  let chosen: Sheet | undefined
  for (const { name, read } of candidates) {
    const sheet = { ...read(), name, names }
    const isTable = holdsTable(sheet.rows)
    if (isTable || !chosen?.rows.length) chosen = sheet
    if (isTable) break
  }
  if (chosen && wanted === undefined && names.length > 1) {
    chosen.notes.unshift(`Of the workbook's ${names.length} sheets, "${chosen.name ?? ''}" was read.`)
  }
  return chosen ?? refuseDamaged()
}
