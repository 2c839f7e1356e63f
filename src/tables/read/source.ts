import { inMegabytes, LIMITS } from '../../input/limits.ts'
import { InputError } from '../../input/mistake.ts'
import { decode } from '../../input/text.ts'
import { readUpTo } from '../input-file.ts'
import { readDelimited } from './formats/delimited.ts'
import { odsSheets } from './formats/ods.ts'
import { chooseSheet, type Worksheet } from './formats/workbook.ts'
import { xlsSheets } from './formats/xls.ts'
import { xlsxSheets } from './formats/xlsx.ts'
import { Archive } from './formats/zip.ts'
import { type Cell, refuseTable, type Sheet } from './sheet.ts'

/** A file's bytes, or pasted text. */
export type Source = Uint8Array | string

const OTHER_FORMATS: [signature: string, cause: string, remedy: string][] = [
  ['%PDF', 'This is a PDF document.', 'Copy its table into a spreadsheet, and save that as xlsx or CSV.'],
  ['\x1f\x8b', 'This file is compressed.', 'Unpack it first.'],
]

function refuseSize(): never {
  const cause = `The table is larger than ${inMegabytes(LIMITS.table.bytes)}.`
  refuseTable('', cause, 'Copy the table of firms into a file of its own.')
}

export function readTableFile(file: string): Uint8Array {
  const bytes = readUpTo(file, LIMITS.table.bytes)
  return bytes.length > LIMITS.table.bytes ? refuseSize() : bytes
}

function textIn(bytes: Uint8Array, encoding?: string): ReturnType<typeof decode> {
  try {
    return decode(bytes, encoding)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(error.mistakes.map((mistake) => ({ ...mistake, path: ['table', 'encoding'] })))
  }
}

/** Null if the file is no workbook. */
function worksheetsIn(bytes: Uint8Array, start: string): Worksheet[] | null {
  if (start === '\xd0\xcf\x11\xe0') return xlsSheets(bytes)
  if (start !== 'PK\x03\x04') return null
  const archive = new Archive(bytes)
  return archive.read('mimetype')?.includes('opendocument.spreadsheet')
    ? odsSheets(archive)
    : xlsxSheets(archive)
}

/** Goes by the content, since names of files mislead. */
export function sheetOf(
  source: Source,
  { sheet, encoding }: { sheet?: string; encoding?: string },
  countHeadings: (cells: Cell[]) => number,
): Sheet {
  if (source.length > LIMITS.table.bytes) refuseSize()
  const start = typeof source === 'string' ? '' : String.fromCharCode(...source.subarray(0, 4))
  const worksheets = typeof source === 'string' ? null : worksheetsIn(source, start)
  if (worksheets) {
    const holdsTable = (rows: Sheet['rows']) =>
      rows.slice(0, Math.min(100, rows.length - 1)).some(({ cells }) => countHeadings(cells) > 0)
    return chooseSheet(worksheets, holdsTable, sheet)
  }
  for (const [signature, cause, remedy] of OTHER_FORMATS) {
    if (start.startsWith(signature)) refuseTable('', cause, remedy)
  }
  if (sheet !== undefined) refuseTable('', 'Only a workbook has sheets.', 'Name none.')

  const { text, doubtful } =
    typeof source === 'string' ? { text: source, doubtful: null } : textIn(source, encoding)
  if (/^\s*(<[?!a-z]|\{\s*"|\[\s*\{)/i.test(text.slice(0, 200))) {
    refuseTable('', 'This is a web page, XML or JSON, and not a table.', 'Save the table as xlsx or CSV.')
  }
  const read = readDelimited(text, countHeadings)
  if (doubtful) {
    read.notes.push(
      `The text was read as Windows-1252, which gives "${doubtful}". If that is wrong, name its encoding.`,
    )
  }
  return read
}
