import type { Amount, FirmRow, InequalityModel, Model } from '../../../src/model/schema.ts'

/** A firm or a variable: the fields of the second are among those of the first. */
export type Row = FirmRow

export const rowsOf = (model: Model): Row[] => (model.kind === 'market' ? model.firms : model.variables)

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
  const taken = new Set(rows.map(({ name }) => name))
  for (let index = rows.length; rows.length < count; index++) {
    const name = model.kind === 'market' ? letters(index) : `x${index + 1}`
    if (!taken.has(name)) rows.push({ name })
  }
  if (model.kind === 'market') return
  const { matrix } = model.operator
  while (matrix && matrix.length < count) matrix.push([])
  for (const list of listsByVariable(model)) while (list.length < count) list.push(0)
}

export function removeRows(model: Model, first: number, count: number): void {
  rowsOf(model).splice(first, count)
  if (model.kind === 'market') return
  model.operator.matrix?.splice(first, count)
  for (const list of listsByVariable(model)) list.splice(first, count)
}
