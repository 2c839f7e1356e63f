import { spell } from './numbers.ts'
import { type Cell, type Row, textOf } from './sheet.ts'

/** Why a row under the header is no firm. A doubtful one may be, and the user must say. */
export type Aside =
  'a total' | 'an average' | 'a remark' | 'the header again' | 'doubtful total' | 'doubtful remark'

const TOTAL_WORDS =
  '(grand |sub-? ?)?totals?|sum|all|overall|market|industry|summe|gesamt|insgesamt|totale|totaal|totalt|somme|suma|razem|итого|合計|合计'
const TOTAL = new RegExp(`^(${TOTAL_WORDS})( (firms|plants|market|industry|général))? ?:?$`, 'iu')
const MENTIONS_TOTAL = new RegExp(`(^| )(${TOTAL_WORDS})([ :]|$)`, 'iu')
const AVERAGE = /^((weighted )?(average|mean)|median|avg\.?) ?:?$/i
const REMARK = /^([*#†(]|\/\/|(sources?|notes?|quelle|nb)\b)|^(\S+ ){5}/i
const RULE = /^[-=_:]{3,}$/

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

  function classify(row: Row): Aside | null {
    const filled = row.cells.filter((cell) => cell !== '')
    const labels = filled.filter((cell) => !valuesOf(cell)).map(textOf)
    const name = textOf(row.cells[nameColumn])
    const label = name || (labels.at(0) ?? '')
    if (row.cells.map(textOf).join().toLowerCase() === headings) return 'the header again'
    if (AVERAGE.test(label)) return 'an average'
    if (filled.every((cell) => RULE.test(textOf(cell)))) return 'a remark'

    if (MENTIONS_TOTAL.test(label) || label === '') {
      const addsUp = [all, group].some((sums) => sums.count > 0 && sums.matches(row, 0.011).includes(true))
      if (addsUp) return 'a total'
      if (TOTAL.test(label))
        return hasFigures && labels.length === filled.length ? 'a total' : 'doubtful total'
    }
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
    }
    if (aside === 'a total') group = new Sums()
    isClosed = aside === 'a total' || (isClosed && aside !== null)
    previous = row
  }
  // A total may stand above its firms too.
  const [first] = rows
  if (asides.get(first) === 'doubtful total' && all.matches(first, 0.011).includes(true))
    asides.set(first, 'a total')
  return { asides, lookalike }
}
