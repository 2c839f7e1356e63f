/** What linear conditions imply for each variable: Fourier–Motzkin elimination, on enclosures of the coefficients. */
import * as I from '../formula/interval.ts'
import type { Interval } from '../formula/interval.ts'
import type { Tree } from '../formula/tree.ts'

/** The coefficient of each variable, then the constant, of something that is at least zero. */
type Row = Interval[]

/** Leaving rows out only makes the result wider. */
const MOST_ROWS = 200
const NOUGHT = I.exactly(0)

/** A box within `box` that holds every point at which all the formulas are at least zero. Null if none can. */
export function narrowed(box: readonly Interval[], conditions: readonly Tree[]): Interval[] | null {
  const rows = conditions.map((tree) => rowOf(tree, box.length)).filter((row) => row !== null)
  const sides = [...box]
  for (const kept of rows.length > 0 ? box.keys() : []) {
    const left = sides.reduce((rest, side, i) => (i === kept ? rest : eliminated(rest, i, side)), rows)
    let { lo, hi } = sides[kept]
    for (const row of left) {
      const [coefficient, rest] = [row[kept], row[box.length]]
      if (isNought(coefficient) && rest.hi < 0) return null
      const edge = I.divide(I.negate(rest), coefficient)
      if (coefficient.lo > 0) lo = Math.max(lo, edge.lo)
      if (coefficient.hi < 0) hi = Math.min(hi, edge.hi)
    }
    if (lo > hi) return null
    sides[kept] = { lo, hi }
  }
  return sides
}

const isNought = ({ lo, hi }: Interval): boolean => lo === 0 && hi === 0
const scaled = (row: Row, by: Interval): Row => row.map((entry) => I.multiply(entry, by))

function eliminated(rows: Row[], i: number, side: Interval): Row[] {
  const alone = rows.flatMap((row) => {
    const most = I.add(row[row.length - 1], I.multiply(row[i], side)).hi
    return most < Infinity
      ? [[...row.slice(0, -1).map((entry, k) => (k === i ? NOUGHT : entry)), I.exactly(most)]]
      : []
  })
  const falling = rows.filter((row) => row[i].hi < 0)
  const pairs = rows
    .filter((row) => row[i].lo > 0)
    .flatMap((rising) =>
      falling.map((row) =>
        row.map((entry, k) =>
          k === i ? NOUGHT : I.subtract(I.multiply(entry, rising[i]), I.multiply(rising[k], row[i])),
        ),
      ),
    )
  return [...alone, ...pairs].slice(0, MOST_ROWS)
}

/** Null unless the formula is linear. */
function rowOf(tree: Tree, size: number): Row | null {
  if (tree.kind === 'name') return null
  if (tree.kind !== 'apply') {
    const [place, value] = tree.kind === 'number' ? [size, tree.value] : [tree.index, 1]
    return Array.from({ length: size + 1 }, (_, k) => (k === place ? I.exactly(value) : NOUGHT))
  }
  const { operator, operands } = tree
  const first = ['+', '-', '*', '/', 'negate'].includes(operator) ? rowOf(operands[0], size) : null
  if (!first || operator === 'negate') return first?.map(I.negate) ?? null
  const second = rowOf(operands[1], size)
  if (!second) return null
  if (operator === '+' || operator === '-')
    return first.map((entry, k) => (operator === '+' ? I.add : I.subtract)(entry, second[k]))
  if (operands[1].kind === 'number')
    return scaled(first, operator === '*' ? second[size] : I.divide(I.exactly(1), second[size]))
  return operator === '*' && operands[0].kind === 'number' ? scaled(second, first[size]) : null
}
