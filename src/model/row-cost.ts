import { X } from '../formula/tree.ts'
import { costCurve, Undefined, type Curve } from '../scalar/curve.ts'
import { TooIntricate } from '../scalar/roots.ts'
import type { Path } from './mistake.ts'
import type { ModelReader, Scope } from './reader.ts'
import type { Amount } from './schema.ts'

export interface CostSource {
  row: { name: string; min?: Amount; max?: Amount }
  rowPath: Path
  scope: Scope
  formula: Amount
  formulaPath: Path
  /** `q` or `x`. */
  variable: string
  /** The least value that the variable can have, and the default `min`. */
  floor: number
}

const brief = (x: number): number => Number(x.toPrecision(6))

/** A row's cost between its bounds. Null after a mistake. */
export function readCost(reader: ModelReader, source: CostSource): Curve | null {
  const { row, rowPath, scope, formulaPath, variable, floor } = source
  const tree = reader.formula(source.formula, formulaPath, scope, {
    names: [variable],
    meaning: ({ name }) => (name === variable ? X : undefined),
  })
  const min = row.min === undefined ? floor : reader.amount(row.min, [...rowPath, 'min'], scope)
  const max = row.max === undefined ? Infinity : reader.amount(row.max, [...rowPath, 'max'], scope)
  if (min < floor) reader.note([...rowPath, 'min'], 'Output cannot be negative.', 'Give a min of 0 or more.')
  if (min > max) {
    const key = row.min === undefined ? 'max' : 'min'
    reader.note(
      [...rowPath, key],
      `The min, ${min}, is above the max, ${max}.`,
      'Lower the min or raise the max.',
    )
  }
  if (!tree || !(min >= floor && min <= max)) return null
  try {
    return costCurve(tree, min, max)
  } catch (error) {
    if (error instanceof Undefined) {
      const cause = `The cost of ${row.name} is undefined ${describeStretch(variable, error)}.`
      reader.note(formulaPath, cause, 'Change the formula, or set min and max to leave that out.')
    } else if (error instanceof TooIntricate) reader.note(formulaPath, error.message, 'Simplify the formula.')
    else throw error
    return null
  }
}

function describeStretch(variable: string, { lo, hi }: Undefined): string {
  if (lo === hi) return `at ${variable} = ${brief(lo)}`
  if (lo === -Infinity)
    return hi === Infinity ? `for every ${variable}` : `for ${variable} below ${brief(hi)}`
  return hi === Infinity
    ? `for ${variable} above ${brief(lo)}`
    : `for ${variable} between ${brief(lo)} and ${brief(hi)}`
}
