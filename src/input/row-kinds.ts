import type { Amount, Row } from './fields.ts'

const formulaIn = (amount: Amount | undefined) => (typeof amount === 'number' ? 0 : amount)

function isAlike(a: Record<string, Amount> | undefined, b: Record<string, Amount> | undefined): boolean {
  if (!a || !b) return a === b
  for (const key in a) if (formulaIn(a[key]) !== formulaIn(b[key])) return false
  for (const key in b) if (!(key in a)) return false
  return true
}

/** These keys hold names, and not formulas. */
const NAMES = new Set(['name', 'owner', 'nest'])

type Cells = Partial<Record<string, Amount | boolean | Record<string, Amount>>>

function isSameKind(first: Row, second: Row): boolean {
  const [a, b] = [first, second] as unknown as Cells[]
  for (const key in b) if (b[key] !== undefined && a[key] === undefined) return false
  for (const key in a) {
    const [x, y] = [a[key], b[key]]
    if (typeof x === 'object' && typeof y === 'object' ? !isAlike(x, y) : typeof x !== typeof y) return false
    if (typeof x !== 'number' && typeof x !== 'object' && x !== y && !NAMES.has(key)) return false
  }
  return true
}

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
