import { LIMITS } from '../../../input/limits.ts'
import { addRow, FAULTS, refuseLength, type Cell, type Row, type Sheet } from '../sheet.ts'
import { fillMerged, type Format, hiddenRowsNotes, type Merge } from './workbook.ts'
import { type Attributes, visitXml } from './xml.ts'
import { refuseDamaged } from './zip.ts'

interface Shared {
  strings: string[]
  formats: Format[]
}

const LAST_COLUMN = 16_383

export const unescapeText = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))

function addressOf(reference: string): { row: number; column: number } {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d+)$/.exec(reference) ?? refuseDamaged()
  let column = 0
  for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64
  return { row: Number(row), column: column - 1 }
}

function mergeOf(range: string): Merge {
  const [from, to = from] = range.split(':').map(addressOf)
  return { column: from.column, firstRow: from.row, lastRow: to.row }
}

function cellOf({ t: type = 'n', s: style = '0' }: Attributes, text: string, shared: Shared): Cell {
  if (text === '') return ''
  if (type === 's') return shared.strings[Number(text)] ?? refuseDamaged()
  if (type === 'b') return text === '0' ? 'FALSE' : 'TRUE'
  const format = shared.formats[Number(style)]
  if (type === 'd' || (type === 'n' && format === 'date')) return FAULTS.date
  if (type !== 'n') return unescapeText(text)
  return Number.isFinite(Number(text)) ? { value: Number(text), isPercent: format === 'percent' } : '#NUM!'
}

/** The rows that plainly hold a value. Far quicker than parsing, so that a sheet past the limit is refused at once. */
function countFilledRows(part: Uint8Array): number {
  const xml = Buffer.from(part.buffer, part.byteOffset, part.byteLength).toString('latin1')
  let count = 0
  for (let at = xml.indexOf('</v>'); at >= 0; at = xml.indexOf('</v>', at + 1)) {
    if (xml[at - 1] === '>') continue
    count++
    at = xml.indexOf('</row>', at)
    if (at < 0) break
  }
  return count
}

export function readWorksheet(part: Uint8Array, shared: Shared): Pick<Sheet, 'rows' | 'notes'> {
  if (countFilledRows(part) > LIMITS.table.rows) refuseLength()
  const rows: Row[] = []
  const merges: Merge[] = []
  let row = { number: 0, cells: [] as Cell[], isHidden: false }
  let cell = { column: -1, attributes: {} as Attributes, text: '', hasFormula: false }
  let [inValue, inPronunciation, hidden] = [false, false, 0]

  visitXml(part, {
    open(tag, read) {
      if (tag === 'v' || tag === 't') inValue = true
      else if (tag === 'c') {
        const attributes = read()
        const column = attributes.r ? addressOf(attributes.r).column : cell.column + 1
        if (column > LAST_COLUMN) refuseDamaged()
        cell = { column, attributes, text: '', hasFormula: false }
      } else if (tag === 'row') {
        const { r = row.number + 1, hidden: isHidden } = read()
        if (!(Number(r) > row.number)) refuseDamaged()
        row = { number: Number(r), cells: [], isHidden: isHidden === '1' || isHidden === 'true' }
        cell.column = -1
      } else if (tag === 'f') cell.hasFormula = true
      else if (tag === 'rPh') inPronunciation = true
      else if (tag === 'mergeCell') merges.push(mergeOf(read().ref ?? ''))
    },
    text(more) {
      if (inValue && !inPronunciation) cell.text += more
    },
    close(tag) {
      if (tag === 'v' || tag === 't') inValue = false
      else if (tag === 'rPh') inPronunciation = false
      else if (tag === 'c') {
        const isUncalculated = cell.hasFormula && cell.text === '' && cell.attributes.t !== 'str'
        const value = isUncalculated ? FAULTS.formula : cellOf(cell.attributes, cell.text, shared)
        if (value !== '') row.cells[Math.min(cell.column, LIMITS.table.columns)] = value
      } else if (tag === 'row') {
        addRow(rows, row.number, row.cells)
        if (row.isHidden && row.cells.length > 0) hidden++
      }
    },
  })
  fillMerged(rows, merges)
  return { rows, notes: hiddenRowsNotes(hidden) }
}
