import { keyOf } from './headings.ts'
import { spell } from './numbers.ts'
import { type Cell, type Row, textOf } from './sheet.ts'

/** Why a row under the header is no firm. A doubtful one may be, and the user must say. */
export type Aside =
  | 'a total'
  | 'an average'
  | 'a remark'
  | 'the header again'
  | 'units'
  | 'doubtful total'
  | 'doubtful firm'
  | 'doubtful remark'

const TOTAL_WORDS =
  '(grand |sub-? ?)?totals?|sum|all|overall|market|industry|summe|gesamt|insgesamt|totale|totaal|totalt|somme|suma|razem|итого|合計|合计'
const TOTAL = new RegExp(`^(${TOTAL_WORDS})( (firms|plants|market|industry|général))? ?:?$`, 'iu')
const MENTIONS_TOTAL = /(^|[ ,:(]+)((grand |sub-? ?)?totals?|sum|summe|gesamt)([ ,:)]+(of |for )?|$)/i
const AVERAGE = /^((weighted )?(average|mean)|median|avg\.?) ?:?$/i
const REMARK = /^([*#†(]|\/\/|(sources?|notes?|quelle|nb)\b)|^(\S+ ){5}/i
/** How far a total of rounded figures may be from their sum. */
const ROUNDING = 0.011
const RULE = /^([-=_:]{3,}|```\w*)$/
const UNIT = /^([([].*[)\]]|[-–%]|\p{Sc}|.{1,6}\/.{1,6})$/u

/** A cell's value under each decimal mark, since the table's own is not yet known. */
function valuesOf(cell: Cell = ''): [point: number, comma: number] | null {
  if (typeof cell !== 'string') return [cell.value, cell.value]
  const spelling = spell(cell)
  return spelling && [spelling.point ?? NaN, spelling.comma ?? NaN]
}

/** Running sums of each column. */
class Sums {
  count = 0
  readonly #sums: [number, number][] = []

  add({ cells }: Row): void {
    this.count++
    cells.forEach((cell, column) => {
      const [values, sums] = [valuesOf(cell), (this.#sums[column] ??= [0, 0])]
      values?.forEach((value, mark) => (sums[mark] += value))
    })
  }

  /** For each of the row's numbers, whether it is the sum of its column, within rounding. */
  matches({ cells }: Row, tolerance: number): boolean[] {
    return cells.flatMap((cell, column) => {
      const isSum = (value: number, mark: number) =>
        value !== 0 && Math.abs(value - (this.#sums.at(column)?.[mark] ?? NaN)) <= tolerance * Math.abs(value)
      return valuesOf(cell)?.some(isSum) ?? []
    })
  }
}

/**
 * Finds the rows that are no firms. A label alone does not make a total, since Total is a company too: its
 * figures must add up. `lookalike` is a last row that adds up under the name of a firm.
 */
export function findAsides(
  header: Row,
  rows: Row[],
  nameColumn: number,
): { asides: Map<Row, Aside>; lookalike?: Row } {
  const asides = new Map<Row, Aside>()
  const hasFigures = rows.some(({ cells }) => cells.some(valuesOf))
  const [all, headings] = [new Sums(), header.cells.map(textOf).join().toLowerCase()]
  let [group, previous, isClosed] = [new Sums(), header, false]
  let lookalike: Row | undefined
  const seen = new Set(header.cells.map((cell) => keyOf(textOf(cell))))

  /** Under a single firm, one equal figure proves nothing. */
  const addsUp = (row: Row) =>
    [all, group].some((sums) => {
      const matches = sums.matches(row, ROUNDING)
      return matches.includes(true) && (sums.count > 1 || !matches.includes(false))
    })

  function classify(row: Row): Aside | null {
    const filled = row.cells.filter((cell) => cell !== '')
    const labels = filled.filter((cell) => !valuesOf(cell)).map(textOf)
    const name = textOf(row.cells[nameColumn])
    const label = name || (labels.at(0) ?? '')
    if (row.cells.map(textOf).join().toLowerCase() === headings) return 'the header again'
    if (AVERAGE.test(label)) return 'an average'
    if (filled.every((cell) => RULE.test(textOf(cell)))) return 'a remark'

    const isWordy = hasFigures && labels.length === filled.length
    if (row === rows[0] && isWordy && (!name || UNIT.test(name)) && labels.some((text) => UNIT.test(text)))
      return 'units'
    if (TOTAL.test(label)) return isWordy || addsUp(row) ? 'a total' : 'doubtful total'
    if (label === '' && addsUp(row)) return 'a total'
    // "Acme total" and "Total output" name what they sum, which "Total Energies" does not.
    if (MENTIONS_TOTAL.test(label) && addsUp(row))
      return seen.has(keyOf(label.replace(MENTIONS_TOTAL, ''))) ? 'a total' : 'doubtful firm'
    if (filled.length > 1 || labels.length === 0) return null
    if (REMARK.test(label) && (hasFigures || /^\W|:/.test(label))) return 'a remark'
    if (hasFigures && isClosed) return 'a remark'
    return hasFigures && row.number > previous.number + 1 ? 'doubtful remark' : null
  }

  for (const row of rows) {
    const aside = classify(row)
    if (aside) asides.set(row, aside)
    else {
      const matches = row === rows.at(-1) && all.count > 2 ? all.matches(row, 1e-9) : []
      if (matches.includes(true)) lookalike = row
      all.add(row)
      group.add(row)
      for (const cell of row.cells) if (typeof cell === 'string') seen.add(keyOf(cell))
    }
    if (aside === 'a total') group = new Sums()
    isClosed = aside === 'a total' || (isClosed && aside !== null)
    previous = row
  }
  // A total may stand above its firms too.
  const [first] = rows
  if (asides.get(first) === 'doubtful total' && all.matches(first, ROUNDING).includes(true))
    asides.set(first, 'a total')
  return { asides, lookalike }
}
