import { LIMITS } from '../../../input/limits.ts'
import { addRow, type Cell, FAULTS, refuseTable, type Row } from '../sheet.ts'
import { fillMerged, hiddenRowsNotes, type Merge, type Worksheet } from './workbook.ts'
import { type Attributes, elementsOf, visitXml } from './xml.ts'
import type { Archive } from './zip.ts'

const countOf = (text = '1') => Math.max(1, Math.floor(Number(text)) || 1)

/** OpenDocument 1.3, part 3, section 19.389. A cell in error holds the error's text, whatever its value. */
function cellOf({ 'value-type': type, value = '', formula }: Attributes, text: string): Cell {
  if (type === 'error' || /^(#[A-Z#]|Err:\d)/.test(text)) return text.startsWith('#') ? text : '#VALUE!'
  if (type === 'date' || type === 'time') return FAULTS.date
  if (type === 'float' || type === 'percentage' || type === 'currency') {
    const isPercent = type === 'percentage' || text.includes('%')
    return value && Number.isFinite(Number(value)) ? { value: Number(value), isPercent } : '#NUM!'
  }
  return formula && !type && !text ? FAULTS.formula : text
}

function readSheet(content: Uint8Array, wanted: number): ReturnType<Worksheet['read']> {
  const [rows, merges]: [Row[], Merge[]] = [[], []]
  let [sheet, number, column, hidden] = [-1, 1, 0, 0]
  let row = { attributes: {} as Attributes, cells: [] as Cell[] }
  let cell = { attributes: {} as Attributes, text: '' }
  let [paragraphs, comments] = [0, 0]
  const isCell = (tag: string) => tag === 'table-cell' || tag === 'covered-table-cell'

  function closeCell(isCovered: boolean): void {
    const { attributes, text } = cell
    const value = isCovered ? '' : cellOf(attributes, text.trim())
    const [span, end] = [
      countOf(attributes['number-rows-spanned']),
      column + countOf(attributes['number-columns-repeated']),
    ]
    if (span > 1) merges.push({ column, firstRow: number, lastRow: number + span - 1 })
    // One cell past the limit is enough to be refused.
    const last = LIMITS.table.columns
    if (value !== '')
      for (let i = Math.min(column, last); i < Math.min(end, last + 1); i++) row.cells[i] = value
    column = end
  }

  function closeRow(): void {
    const copies = countOf(row.attributes['number-rows-repeated'])
    if (row.cells.length > 0) {
      for (let i = 0; i < Math.min(copies, LIMITS.table.rows + 1); i++) addRow(rows, number + i, row.cells)
      if ((row.attributes.visibility ?? 'visible') !== 'visible') hidden += copies
    }
    number += copies
  }

  visitXml(content, {
    open(tag, attributes) {
      if (tag === 'table') sheet++
      if (sheet !== wanted) return
      if (tag === 'table-row') [row, column] = [{ attributes: attributes(), cells: [] }, 0]
      else if (isCell(tag)) cell = { attributes: attributes(), text: '' }
      else if (tag === 'annotation') comments++
      else if (tag === 'p') paragraphs++
      if (['p', 's', 'tab', 'line-break'].includes(tag) && comments === 0) cell.text += ' '
    },
    text(more) {
      if (sheet === wanted && paragraphs > 0 && comments === 0) cell.text += more
    },
    close(tag) {
      if (sheet !== wanted) return
      if (tag === 'p') paragraphs--
      else if (tag === 'annotation') comments--
      else if (isCell(tag)) closeCell(tag !== 'table-cell')
      else if (tag === 'table-row') closeRow()
    },
  })
  fillMerged(rows, merges)
  return { rows, notes: hiddenRowsNotes(hidden) }
}

/** OpenDocument, read like xlsx: within the limit on unpacking, and without spelling out repeated empty rows. */
export function odsSheets(archive: Archive): Worksheet[] {
  if (elementsOf(archive.read('META-INF/manifest.xml'), 'encryption-data').length > 0)
    refuseTable('', 'This workbook has a password.', 'Save it without one.')
  const content = archive.read('content.xml') ?? new Uint8Array()
  const hiddenStyles = new Set<string | undefined>()
  const sheets: Attributes[] = []
  let style: string | undefined
  visitXml(content, {
    open(tag, attributes) {
      if (tag === 'style') style = attributes().name
      else if (tag === 'table-properties' && attributes().display === 'false') hiddenStyles.add(style)
      else if (tag === 'table') sheets.push(attributes())
    },
  })
  return sheets.flatMap(({ name = '', 'style-name': own = '' }, index) =>
    hiddenStyles.has(own) ? [] : { name, read: () => readSheet(content, index) },
  )
}
