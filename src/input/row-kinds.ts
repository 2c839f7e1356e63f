import type { Amount, Row } from './fields.ts'

const formulaIn = (amount: Amount | undefined) => (typeof amount === 'number' ? 0 : amount)

function isAlike(a: Record<string, Amount> | undefined, b: Record<string, Amount> | undefined): boolean {
  if (!a || !b) return a === b
  for (const key in a) if (formulaIn(a[key]) !== formulaIn(b[key])) return false
  for (const key in b) if (!(key in a)) return false
  return true
}

const isSameKind = (a: Row, b: Row) =>
  (a.owner === undefined) === (b.owner === undefined) &&
  formulaIn(a.cost) === formulaIn(b.cost) &&
  formulaIn(a.marginalCost) === formulaIn(b.marginalCost) &&
  formulaIn(a.fixedCost) === formulaIn(b.fixedCost) &&
  formulaIn(a.copies) === formulaIn(b.copies) &&
  a.fringe === b.fringe &&
  formulaIn(a.min) === formulaIn(b.min) &&
  formulaIn(a.max) === formulaIn(b.max) &&
  formulaIn(a.conduct) === formulaIn(b.conduct) &&
  isAlike(a.parameters, b.parameters) &&
  isAlike(a.sells, b.sells)

/** A row is compared with this many of the kinds before it. */
const REMEMBERED = 8

/**
 * Leaves out rows that differ from an earlier one only in names and numbers. Those that remain have every key and
 * every formula of the table, and of a large table they are usually a handful.
 */
export function kindsOf(rows: readonly Row[]): Row[] {
  const kinds: Row[] = []
  for (const row of rows) {
    let isNew = true
    for (let k = kinds.length - 1; isNew && k >= Math.max(0, kinds.length - REMEMBERED); k--)
      isNew = !isSameKind(kinds[k], row)
    if (isNew) kinds.push(row)
  }
  return kinds
}
