import Papa from 'papaparse'

export type Block = string[][]

/** A negative number is no formula. */
const LOOKS_LIKE_FORMULA = /^(?!-[\d.,]+(e[-+]?\d+)?$)[=+\-@\t\r]/i

/** Reads cells as a spreadsheet copies them: tabs between columns, and a line a row. */
export function readBlock(text: string): Block {
  const lines = text.replace(/\r\n?/g, '\n').replace(/\n+$/, '')
  return Papa.parse<string[]>(lines, { delimiter: '\t', newline: '\n' }).data
}

/** Text that a spreadsheet would run as a formula gains an apostrophe. Numbers stay numbers. */
export function writeBlock(rows: readonly (readonly (string | number | null)[])[], decimal = '.'): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? String(cell).replace('.', decimal) : cell)),
  )
  return Papa.unparse(cells, { delimiter: '\t', newline: '\n', escapeFormulae: LOOKS_LIKE_FORMULA })
}

/** Takes that apostrophe off again. */
export const unescaped = (text: string) =>
  text.startsWith("'") && LOOKS_LIKE_FORMULA.test(text.slice(1)) ? text.slice(1) : text

export const widthOf = (block: Block) => block.reduce((width, row) => Math.max(width, row.length), 0)
