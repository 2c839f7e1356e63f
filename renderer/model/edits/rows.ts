import { current, isDraft } from 'immer'
import { rowsOf } from '../../../src/games/kinds.ts'
import type { ProductRow } from '../../../src/games/bertrand/schema.ts'
import type { FirmRow } from '../../../src/games/cournot/schema.ts'
import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import type { Model } from '../../../src/games/kinds.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { kindsOf } from '../../../src/input/row-kinds.ts'
import { growSlopes, removeFromDemand } from '../bertrand/lists.ts'

/** A firm, a product or a variable. */
export type Row = FirmRow & ProductRow

/** For reading only. Reading a row within an edit would make a proxy of it, which is slow for many. */
function plainRowsOf(model: Model): readonly Row[] {
  const rows = rowsOf(model)
  return isDraft(rows) ? current(rows) : rows
}

const knownKinds = new WeakMap<readonly Row[], Row[]>()

/** For reading only: rows enough to show every key and formula of the table. */
export function rowKindsOf(model: Model): readonly Row[] {
  const rows = plainRowsOf(model)
  const kinds = knownKinds.get(rows) ?? kindsOf(rows)
  if (Object.isFrozen(rows)) knownKinds.set(rows, kinds)
  return kinds
}

/** A, B, … Z, AA, AB, …, as a spreadsheet names its columns. */
function letters(index: number): string {
  return (index < 26 ? '' : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
}

/** Every list of an inequality that has an entry a variable. */
function listsByVariable({ operator, ball, constraints = [] }: InequalityModel): Amount[][] {
  const { matrix = [], offset, formulas } = operator
  const lists = [
    ...matrix,
    offset,
    formulas,
    ball?.center,
    ...constraints.map(({ coefficients }) => coefficients),
  ]
  return lists.filter((list) => list !== undefined)
}

/** Adds rows with names of their own and empty cells, until there are `count`. */
export function growTo(model: Model, count: number): void {
  const rows = rowsOf(model)
  if (rows.length >= count) return
  const taken = new Set(plainRowsOf(model).map(({ name }) => name))
  for (let index = rows.length; rows.length < count; index++) {
    const name = model.kind === 'inequality' ? `x${index + 1}` : letters(index)
    if (!taken.has(name)) rows.push({ name })
  }
  if (model.kind === 'bertrand') growSlopes(model)
  if (model.kind !== 'inequality') return
  const { matrix } = model.operator
  while (matrix && matrix.length < count) matrix.push([])
  for (const list of listsByVariable(model)) while (list.length < count) list.push(0)
}

export function removeRows(model: Model, first: number, count: number): void {
  const kept = plainRowsOf(model).filter((_, row) => row < first || row >= first + count)
  if (model.kind === 'market') {
    model.firms = kept
    return
  }
  if (model.kind === 'bertrand') {
    removeFromDemand(model, first, count)
    model.products = kept
    return
  }
  model.variables = kept
  model.operator.matrix?.splice(first, count)
  for (const list of listsByVariable(model)) list.splice(first, count)
}
