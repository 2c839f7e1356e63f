import Papa from 'papaparse'
import { addRow, refuseLength, refuseTable, type Row, type Sheet } from '../sheet.ts'

/** In order of preference: a comma may be a decimal one, which the others cannot. */
const DELIMITERS = ['\t', ';', ',', '|']
const SAMPLE = { characters: 2 ** 16, rows: 60 }
/** A spreadsheet may save every one of its rows, however empty. */
const MOST_LINES = 2 ** 20 + 1

/** A space before a quote would keep it from opening a field. */
const withQuotesFirst = (text: string, delimiter: string) =>
  text.replace(new RegExp(`(^|[${delimiter}]) +"`, 'gm'), '$1"')

/** The one that brings out the most known headings, and then splits the most rows. */
function delimiterOf(text: string, countHeadings: (cells: string[]) => number): string {
  const scores = DELIMITERS.map((delimiter) => {
    const sample = withQuotesFirst(text.slice(0, SAMPLE.characters), delimiter)
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE.rows })
    const split = data.filter((cells) => cells.length > 1)
    return Math.max(0, ...split.map(countHeadings)) * (SAMPLE.rows + 1) + split.length
  })
  return DELIMITERS[scores.indexOf(Math.max(...scores))]
}

/** CSV, TSV and their kin, with any line ends. */
export function readDelimited(written: string, countHeadings: (cells: string[]) => number): Sheet {
  const lines = written.split(/\r\r\n|\r\n?|[\n\u0085\u2028\u2029]/, MOST_LINES + 1)
  if (lines.length > MOST_LINES) refuseLength()
  // Excel's own hint, which it does not show as a row.
  const declared = /^"?sep=([\t;,|])"?[\s;,]*$/i.exec(lines[0])?.[1]
  const text = lines.slice(declared ? 1 : 0).join('\n')
  const delimiter = declared ?? delimiterOf(text, countHeadings)

  const rows: Row[] = []
  let number = 0
  Papa.parse<string[]>(withQuotesFirst(text, delimiter).replace(/" +$/, '"'), {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      number++
      if (errors.length > 0) {
        const remedy = 'Close it at the end of the cell, and write a quote inside a cell twice.'
        refuseTable(`row ${number}`, 'A double quote is not closed where its cell ends.', remedy)
      }
      addRow(rows, number, data, data.length)
    },
  })
  return { rows, delimiter, names: [], notes: [] }
}
