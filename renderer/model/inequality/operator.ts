import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { bind, substitute, ZERO } from '../../../src/maths/formula/build.ts'
import { derivative } from '../../../src/maths/formula/derivative.ts'
import { canKink, variable, type Tree } from '../../../src/maths/formula/tree.ts'
import { treeOf } from '../edits/names.ts'

/** " + 2*x1", with its sign. A formula of parameters keeps its brackets. */
function termOf(coefficient: Amount, name?: string): string {
  if (coefficient === 0) return ''
  const size = typeof coefficient === 'number' ? String(Math.abs(coefficient)) : `(${coefficient})`
  const sign = typeof coefficient === 'number' && coefficient < 0 ? '-' : '+'
  if (name === undefined) return ` ${sign} ${size}`
  return ` ${sign} ${size === '1' ? name : `${size}*${name}`}`
}

/** Writes Ax + b out. */
export function toFormulas(model: InequalityModel): void {
  const { variables, operator } = model
  const formulas = variables.map((_, i) => {
    const terms = variables.map(({ name }, j) => termOf(operator.matrix?.at(i)?.at(j) ?? 0, name))
    const sum = [...terms, termOf(operator.offset?.at(i) ?? 0)].join('')
    return sum.replace(/^ \+ /, '').replace(/^ - /, '-') || 0
  })
  model.operator = { formulas }
}

/** The coefficients of a formula, then its constant. Null unless all of them are plain numbers. */
function linearPartsOf(formula: Amount | undefined, names: string[]): number[] | null {
  const written = treeOf(formula)
  if (!written || canKink(written)) return null
  // A parameter counts as one more variable, so that a formula with one is not taken for plain.
  const tree = bind(written, ({ name }) =>
    variable(names.includes(name) ? names.indexOf(name) : names.length),
  )
  const atZero = substitute(tree, (index) => (index < names.length ? ZERO : variable(index)))
  const parts: Tree[] = [...names.map((_, j) => derivative(tree, j)), atZero]
  const values = parts.map((part) => (part.kind === 'number' ? part.value + 0 : NaN))
  return values.every(Number.isFinite) ? values : null
}

/** Reads A and b off the formulas. If they have no such form, A is the identity, and this is false. */
export function toMatrix(model: InequalityModel): boolean {
  const names = model.variables.map(({ name }) => name)
  const rows = names.map((_, i) => linearPartsOf(model.operator.formulas?.at(i), names))
  if (!rows.every((row) => row !== null)) {
    model.operator = { matrix: names.map((_, i) => names.map((_name, j) => Number(i === j))) }
    return false
  }
  const offset = rows.map((row) => row[names.length])
  model.operator = { matrix: rows.map((row) => row.slice(0, -1)), ...(offset.some(Boolean) && { offset }) }
  return true
}
