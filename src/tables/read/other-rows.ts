import { keyOf } from './headings.ts'
import { spell } from './numbers.ts'
import { type Hint, hintOf, isRemark, isSource, namesPlace, subjectOf } from './row-names.ts'
import { type Cell, type Row, textOf } from './sheet.ts'

/** Why a row under the header is no firm. */
export type Reason =
  'a total' | 'an average' | 'a statistic' | 'a part of another row' | 'a remark' | 'the header again'

/** Why it may be one or not, so that the user must say. */
export type Doubt = 'does not add up' | 'adds up' | 'stands apart' | 'follows the total'

/** Why a firm might have been taken for something else. */
export type Likeness = 'is the sum' | 'is named like a total'

export type Finding = { reason: Reason } | { doubt: Doubt } | { likeness: Likeness }

/** How far a total of rounded figures may be from their sum. */
const ROUNDING = 0.011
/** A subtotal is sought over this many of its neighbours, besides all the rows since the last total. */
const NEIGHBOURS = 30
const RULE = /^([-=_:]{3,}|```\w*)$/
const PLAIN_REASONS: Partial<Record<Hint, Reason>> = {
  average: 'an average',
  statistic: 'a statistic',
  part: 'a part of another row',
}

/** A row with its figures: two for each column, since the table's decimal mark is not yet known. */
interface Entry {
  row: Row
  label: string
  hint: Hint | null
  figures: number[]
}

function figuresOf({ cells }: Row, nameColumn: number): number[] {
  return cells.flatMap((cell: Cell, column) => {
    if (column === nameColumn || cell === '') return [NaN, NaN]
    if (typeof cell !== 'string') return [cell.value, cell.value]
    const spelling = spell(cell)
    return [spelling?.point ?? NaN, spelling?.comma ?? NaN]
  })
}

const hasFigures = ({ figures }: Entry) => figures.some((figure) => !Number.isNaN(figure))

/** The sum, the largest and the least of each column over some rows. */
class Tally {
  count = 0
  readonly sums: number[] = []
  readonly largest: number[] = []
  readonly least: number[] = []

  add({ figures }: Entry): this {
    this.count++
    figures.forEach((figure, i) => {
      if (Number.isNaN(figure)) return
      this.sums[i] = (this.sums[i] ?? 0) + figure
      this.largest[i] = Math.max(this.largest[i] ?? -Infinity, figure)
      this.least[i] = Math.min(this.least[i] ?? Infinity, figure)
    })
    return this
  }

  /** Under a single firm, one equal figure proves nothing. */
  isSummedBy({ figures }: Entry, tolerance = ROUNDING): boolean {
    const isSum = (figure: number, i: number) =>
      figure !== 0 && Math.abs(figure - this.sums[i]) <= tolerance * Math.abs(figure)
    return this.count > 1
      ? figures.some(isSum)
      : figures.some(isSum) && figures.every((figure, i) => Number.isNaN(figure) || isSum(figure, i))
  }
}

/** Whether the entry is the sum of the first two or more of these. */
function sumsFirstOf(entry: Entry, neighbours: Entry[]): boolean {
  const tally = new Tally()
  return neighbours.some((other) => tally.add(other).count > 1 && tally.isSummedBy(entry))
}

/** Goes down the rows, keeping what each next one is judged against. */
class RowJudge {
  readonly #entries: Entry[]
  readonly #headings: string
  readonly #hasFigures: boolean
  /** Of the rows with an ordinary name, above and below. */
  readonly #ordinary = new Tally()
  readonly #above = new Tally()
  readonly #namedTotal: number
  readonly #seen: Set<string>
  readonly #names = new Set<string>()
  readonly #firms: Entry[] = []
  #group = new Tally()
  #lastTotal: Entry | null = null
  #previous: number

  constructor(header: Row, entries: Entry[]) {
    this.#entries = entries
    this.#headings = header.cells.map(textOf).join().toLowerCase()
    this.#hasFigures = entries.some(hasFigures)
    this.#seen = new Set(header.cells.map((cell) => keyOf(textOf(cell))))
    this.#namedTotal = entries.filter(({ hint }) => hint === 'total').length
    this.#previous = header.number
    for (const entry of entries) if (!entry.hint && entry.label) this.#ordinary.add(entry)
  }

  judge(index: number): Finding | null {
    const entry = this.#entries[index]
    const finding = this.#byWords(entry) ?? this.#byFigures(entry, index)
    if (!finding || 'likeness' in finding || ('doubt' in finding && finding.doubt === 'follows the total')) {
      this.#firms.push(entry)
      for (const tally of [this.#above, this.#group]) tally.add(entry)
      for (const cell of entry.row.cells) if (typeof cell === 'string') this.#seen.add(keyOf(cell))
      this.#names.add(entry.label)
      this.#lastTotal = null
    } else if ('reason' in finding && finding.reason === 'a total') {
      this.#lastTotal = this.#firms.length > 0 ? entry : null
      this.#group = new Tally()
    }
    this.#previous = entry.row.number
    return finding
  }

  #byWords(entry: Entry): Finding | null {
    const { row, label, hint } = entry
    const texts = row.cells.map(textOf)
    const filled = texts.filter(Boolean)
    if (texts.join().toLowerCase() === this.#headings) return { reason: 'the header again' }
    if (filled.every((text) => RULE.test(text)) || isSource(label)) return { reason: 'a remark' }
    const reason = hint && PLAIN_REASONS[hint]
    if (reason) return { reason }
    if (hasFigures(entry) || !label) return null
    if (hint === 'total' && this.#hasFigures) return { reason: 'a total' }
    if (filled.length > 1) return /^[*†‡]+$/.test(label) ? { reason: 'a remark' } : null
    if (isRemark(label) && (this.#hasFigures || /^\W|:/.test(label))) return { reason: 'a remark' }
    if (!this.#hasFigures) return null
    if (this.#lastTotal) return { reason: 'a remark' }
    return row.number > this.#previous + 1 ? { doubt: 'stands apart' } : null
  }

  #addsUp(entry: Entry, index: number): boolean {
    const below = this.#entries.slice(index + 1, index + 1 + NEIGHBOURS)
    const end = below.findIndex(({ hint }) => hint)
    return (
      [this.#above, this.#group, this.#ordinary].some((tally) => tally.isSummedBy(entry)) ||
      sumsFirstOf(entry, this.#firms.slice(-NEIGHBOURS).reverse()) ||
      sumsFirstOf(entry, end < 0 ? below : below.slice(0, end))
    )
  }

  /** A total is larger than each of its parts. */
  #exceedsAll({ figures }: Entry): boolean {
    return figures.some((figure, i) => figure > (this.#ordinary.largest[i] ?? -Infinity))
  }

  #byFigures(entry: Entry, index: number): Finding | null {
    const { label, hint, figures } = entry
    if (hint === 'extreme') {
      const { largest, least } = this.#ordinary
      const isExtreme = figures.some((figure, i) => figure === largest[i] || figure === least[i])
      return isExtreme ? { reason: 'a statistic' } : null
    }
    // N may be the fourteenth firm.
    if (hint === 'count')
      return figures.includes(this.#ordinary.count) && !this.#names.has('M')
        ? { reason: 'a statistic' }
        : null
    if (hint === 'mentions whole')
      return this.#exceedsAll(entry) && this.#addsUp(entry, index) ? { doubt: 'adds up' } : null
    if (hint === 'total') return this.#asTotal(entry, index)
    if (hint === 'whole') {
      if (this.#addsUp(entry, index))
        return this.#exceedsAll(entry) ? { reason: 'a total' } : { doubt: 'adds up' }
      const exceedsSum = figures.some((figure, i) => figure > this.#ordinary.sums[i])
      return exceedsSum ? { doubt: 'does not add up' } : { likeness: 'is named like a total' }
    }
    if (hint === 'mentions total') {
      // "Acme total" and "Total output" name what they sum, which "Total Energies" does not.
      const subject = subjectOf(label)
      const isKnown = this.#seen.has(keyOf(subject)) || namesPlace(subject)
      if (!this.#addsUp(entry, index)) return isKnown ? { doubt: 'does not add up' } : null
      return isKnown || /sub-? ?total|. totals?\)?$/i.test(label)
        ? { reason: 'a total' }
        : { doubt: 'adds up' }
    }
    if (!label) return this.#addsUp(entry, index) ? { reason: 'a total' } : null
    return this.#asFirm(entry, index)
  }

  /** Total is a company too. */
  #asTotal(entry: Entry, index: number): Finding {
    const mayBeFirm = /^total\W*$/i.test(entry.label) && this.#namedTotal === 1
    if (this.#ordinary.count > 1 && mayBeFirm && hasFigures(entry) && !this.#exceedsAll(entry)) {
      const isWhole = [this.#above, this.#ordinary].some(
        (tally) => tally.count > 1 && tally.isSummedBy(entry),
      )
      if (!isWhole) return { likeness: 'is named like a total' }
    }
    if (!this.#addsUp(entry, index)) return { doubt: 'does not add up' }
    const isEvident = !mayBeFirm || (this.#ordinary.count > 1 && this.#ordinary.isSummedBy(entry))
    return isEvident || (this.#above.isSummedBy(entry) && this.#above.count > 1)
      ? { reason: 'a total' }
      : { doubt: 'adds up' }
  }

  /** A firm's output may equal the sum of others by chance. Only a telling name makes that a doubt. */
  #asFirm(entry: Entry, index: number): Finding | null {
    const { label } = entry
    const parts = label.split(/ ?[+&/,] ?| and /)
    const joinsFirms = parts.length > 1 && parts.every((part) => this.#names.has(part))
    if (joinsFirms) return this.#addsUp(entry, index) ? { reason: 'a total' } : { doubt: 'does not add up' }
    const isOwner = this.#firms.length > 1 && !this.#names.has(label) && this.#isOwnerAbove(label)
    if (isOwner && sumsFirstOf(entry, this.#firms.slice(-NEIGHBOURS).reverse())) return { doubt: 'adds up' }

    if (
      this.#lastTotal?.hint === 'total' &&
      this.#namedTotal === 1 &&
      /^(grand )?total/i.test(this.#lastTotal.label)
    )
      return { doubt: 'follows the total' }
    const isLast =
      this.#firms.length > 1 &&
      !this.#entries.slice(index + 1, index + 9).some((next) => !next.hint && hasFigures(next))
    const isWhole = isLast && this.#above.isSummedBy(entry)
    const isOnTop = index === 0 && this.#ordinary.count > 2 && this.#isHalfOfAll(entry)
    if (!isWhole && !isOnTop) return null
    const isOnlyPlace = namesPlace(label) && !namesPlace(this.#entries[isOnTop ? 1 : 0].label)
    if (isOnlyPlace) return { doubt: 'adds up' }
    return isOnTop || this.#above.isSummedBy(entry, 1e-9) ? { likeness: 'is the sum' } : null
  }

  #isOwnerAbove(label: string): boolean {
    return this.#firms.slice(-2).every(({ row }) => row.cells.includes(label))
  }

  #isHalfOfAll({ figures }: Entry): boolean {
    return figures.some(
      (figure, i) => figure > 0 && Math.abs(2 * figure - this.#ordinary.sums[i]) <= 1e-9 * figure,
    )
  }
}

/** Finds the rows that are no firms, or may not be. A name alone makes no total: its figures must add up. */
export function findOtherRows(header: Row, rows: Row[], nameColumn: number): Map<Row, Finding> {
  const entries = rows.map((row): Entry => {
    const label = textOf(
      row.cells[nameColumn] || row.cells.find((cell) => typeof cell === 'string' && cell && !spell(cell)),
    )
    return { row, label, hint: hintOf(label), figures: figuresOf(row, nameColumn) }
  })
  const judge = new RowJudge(header, entries)
  return new Map(
    rows.flatMap((row, index) => {
      const finding = judge.judge(index)
      return finding ? [[row, finding] as const] : []
    }),
  )
}
