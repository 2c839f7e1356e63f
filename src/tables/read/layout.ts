import { NAME, type Role, roleOf, splitHeading } from './headings.ts'
import { spell } from './numbers.ts'
import { type Cell, letterOf, refuseTable, type Row, textOf } from './sheet.ts'
import { isUnitWord, isYear } from './units.ts'

export const ROWS_BEFORE_HEADER = 50
const UNITS_LABEL = /^([([].*[)\]]|[-–%]|units?( of measure(ment)?)?:?|uom|years?:?|period:?|)$/i

export type CountHeadings = (cells: Cell[]) => number

/** Where the headings are, and what they say once the rows that continue them are joined on. */
export interface Headings {
  header: Row
  titles: string[]
  /** Rows of units or years under the header. */
  continuation: Row[]
}

const isFigure = (cell: Cell) => typeof cell !== 'string' || spell(cell) !== null
const filledOf = ({ cells }: Row) => cells.filter((cell) => cell !== '')

/** Whether the firms stand in columns: the known headings run down the first column, and not along a row. */
export function looksSideways(rows: Row[], roles: Role[]): boolean {
  const block = rows.slice(0, ROWS_BEFORE_HEADER).filter((row) => filledOf(row).length > 1)
  if (block.length < 2) return false
  const first = Math.min(...block.map(({ cells }) => cells.findIndex((cell) => cell !== '')))
  const isKnown = (text: string) => ![undefined, NAME].includes(roleOf(text, roles))
  const labels = block.slice(1).map(({ cells }) => textOf(cells[first]))
  const top = block[0].cells.slice(first + 1).map(textOf)
  // A single letter may be a firm as well as a parameter.
  const isTelling = (text: string) => text.length > 1 && isKnown(text)
  const isUpright = block.some(({ cells }) =>
    cells
      .slice(first + 1)
      .map(textOf)
      .some(isTelling),
  )
  if (isUpright || top.some(isFigure) || top.some(isYear)) return false
  const known = labels.filter(isKnown).length
  if (labels.some(isTelling)) return 2 * known >= labels.length
  return !top.some(isKnown) && (known === labels.length || (top.length > 1 && labels.every(isYear)))
}

/** Columns as rows. A cell's index is then its row's, so that a message can name the place in the file. */
export function transposed(rows: Row[]): Row[] {
  const start = Math.max(
    0,
    rows.findIndex((row) => filledOf(row).length > 1),
  )
  const block = rows.slice(start, start + ROWS_BEFORE_HEADER * 2)
  if (block.length < rows.length - start || (block.at(-1)?.number ?? 0) > 1000)
    refuseTable('', 'The table has too many rows for firms that stand in columns.', 'Give each firm a row.')
  const width = Math.max(0, ...block.map(({ cells }) => cells.length))
  return Array.from({ length: width }, (_, column): Row => {
    const cells: Cell[] = []
    for (const row of block) if (row.cells[column]) cells[row.number - 1] = row.cells[column]
    return {
      number: column + 1,
      place: `column ${letterOf(column)}`,
      cells: Array.from(cells, (cell: Cell | undefined) => cell ?? ''),
    }
  }).filter(({ cells }) => cells.length > 0)
}

/** The first row with the most known headings. A title may be one too, but is narrower than the header. */
function findHeader(rows: Row[], countHeadings: CountHeadings): Row {
  const top = rows.slice(0, ROWS_BEFORE_HEADER)
  const scores = top.map((row, r) => {
    const filled = filledOf(row)
    const isWordy = filled.every((cell) => !isFigure(cell) || isYear(textOf(cell)))
    // A heading over several columns stands alone in its row too, but not in the first column.
    if (filled.length === 1 && row.cells.length <= (top.at(r + 1)?.cells.findIndex(Boolean) ?? -1) + 1)
      return countHeadings(filled) > 0 ? 1.5 : 0
    const isUnderCorner = r === 0 && filled.length === 1 && isWordy
    return (
      (isWordy ? 2 : 1.4) * countHeadings(filled) + (isWordy && (filled.length > 1 || isUnderCorner) ? 1 : 0)
    )
  })
  const best = scores.indexOf(Math.max(...scores))
  // Over a row of years, "Output" says what they are years of.
  const above = top.at(best - 1)
  const isSpanning = best > 0 && above?.cells[0] === '' && countHeadings(filledOf(above)) > 0
  return isSpanning && top[best].cells.map(textOf).some(isYear) ? above : top[best]
}

/** A row of units or years has no name, or is called so. */
function continues(row: Row, header: Row, next: Row | undefined): boolean {
  const found = header.cells.findIndex((cell) => roleOf(cell, [NAME]))
  const nameColumn = found >= 0 ? found : Math.max(0, next?.cells.findIndex(Boolean) ?? 0)
  const label = textOf(row.cells[nameColumn])
  const isNameHeading = !header.cells[nameColumn] && roleOf(label, [NAME]) !== undefined
  const others = row.cells.filter((cell, column) => column !== nameColumn && cell !== '')
  const isUnit = (cell: Cell) => !isFigure(cell) || isYear(textOf(cell)) || isUnitWord(textOf(cell))
  const hasFigures = next?.cells.some(isFigure) ?? false
  return (UNITS_LABEL.test(label) || isNameHeading) && others.length > 0 && others.every(isUnit) && hasFigures
}

function joined(titles: string[], { cells }: Row): string[] {
  let spanning = ''
  return titles.map((title, index) => {
    const below = textOf(cells[index]).replace(/^[([]|[)\]]$|^[-–]$/g, '')
    spanning = title && !roleOf(title, [NAME]) ? title : spanning
    if (isYear(below)) return `${title || spanning} ${below}`.trim()
    if (!title) return below
    return below && !splitHeading(title).unit && !roleOf(title, [NAME]) ? `${title} (${below})` : title
  })
}

export function findHeadings(
  rows: Row[],
  countHeadings: CountHeadings,
  chosen: { header?: number; rows?: Partial<Record<number, boolean>> },
): Headings {
  if (rows.length === 0)
    refuseTable('', 'The table is empty.', 'Give it a row of headings, and a row for each firm.')
  const header =
    rows.slice(0, ROWS_BEFORE_HEADER).find(({ number }) => number === chosen.header) ??
    findHeader(rows, countHeadings)
  const body = rows.slice(rows.indexOf(header) + 1)
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), header.cells.length)
  const continuation: Row[] = []
  for (const [r, row] of body.slice(0, 2).entries()) {
    const next = body.slice(r + 1, r + 4).find(({ cells }) => cells.some(isFigure))
    if (chosen.rows?.[row.number] || !continues(row, header, next)) break
    continuation.push(row)
  }
  const titles = Array.from({ length: width }, (_, index) => textOf(header.cells[index]))
  // Years above the header tell apart columns of one heading.
  const above = rows.at(rows.indexOf(header) - 1)
  const isDated = above && above.number < header.number && filledOf(above).length > 1
  const years = isDated && filledOf(above).map(textOf).every(isYear) ? [above] : []
  return { header, continuation, titles: [...continuation, ...years].reduce(joined, titles) }
}
