import type { Amount } from '../../src/input/fields.ts'
import { typeset } from '../../src/maths/formula/typeset.ts'
import { treeOf } from './edits/names.ts'

/** A formula under its heading, in LaTeX. One that is missing or cannot be read gives none. */
export function equation(heading: string, formula: Amount | undefined): string[] {
  const tree = treeOf(formula)
  return tree ? [`${heading} = ${typeset(tree)}`] : []
}

/** A symbol with the name of a row or a market under it. */
export const subscripted = (symbol: string, name: string) =>
  typeset({ kind: 'name', name: symbol, market: name, start: 0, end: 0 })

export const latexOf = (name: string) => typeset({ kind: 'name', name, market: null, start: 0, end: 0 })
