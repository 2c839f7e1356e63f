import { bind } from '../maths/formula/build.ts'
import { FormulaError } from '../maths/formula/error.ts'
import { parseFormula } from '../maths/formula/parse.ts'
import { contains, namesIn, variable as numbered, X, type Tree } from '../maths/formula/tree.ts'
import { costCurve, Undefined, type Curve } from '../maths/scalar/curve.ts'
import { convexFamily } from '../maths/scalar/family.ts'
import { TooIntricate } from '../maths/scalar/roots.ts'
import type { Amount, Row } from './fields.ts'
import type { ModelReader, Scope } from './reader.ts'

/** So many rows with one formula are worth preparing together. */
const SMALLEST_FAMILY = 3

export interface CostTable {
  list: string
  rows: readonly Row[]
  scopes: Scope[]
  /** For rows with no cost of their own. */
  shared: Amount | undefined
  /** `q` or `x`. */
  variable: string
  /** The least value that the variable can have, and the default `min`. */
  floor: number
}

const brief = (x: number): number => Number(x.toPrecision(6))

/** Each row's cost between its bounds. Null after a mistake. */
export function readCosts(reader: ModelReader, table: CostTable): (Curve | null)[] {
  const groups = new Map<Amount, number[]>()
  const ranges = new Float64Array(2 * table.rows.length)
  table.rows.forEach(({ cost = table.shared }, r) => {
    readRange(reader, table, r, ranges)
    if (cost === undefined) {
      reader.note(
        [table.list, r, 'cost'],
        'This firm has no cost.',
        'Give it one, or give the model a cost for all firms.',
      )
    } else if (!groups.get(cost)?.push(r)) groups.set(cost, [r])
  })
  const costs = table.rows.map((): Curve | null => null)
  for (const [formula, members] of groups) {
    const family =
      members.length >= SMALLEST_FAMILY ? readFamily(reader, table, String(formula), members, ranges) : null
    members.forEach((r, k) => (costs[r] = family ? family[k] : readCost(reader, table, formula, r, ranges)))
  }
  return costs
}

/** Writes the row's min and max to `ranges`: NaN after a mistake. */
function readRange(
  reader: ModelReader,
  { list, rows, scopes, floor }: CostTable,
  r: number,
  ranges: Float64Array,
): void {
  const row = rows[r]
  const min = row.min === undefined ? floor : reader.amount(row.min, [list, r, 'min'], scopes[r])
  const max = row.max === undefined ? Infinity : reader.amount(row.max, [list, r, 'max'], scopes[r])
  if (min < floor) reader.note([list, r, 'min'], 'Output cannot be negative.', 'Give a min of 0 or more.')
  if (min > max) {
    const key = row.min === undefined ? 'max' : 'min'
    reader.note(
      [list, r, key],
      `The min, ${min}, is above the max, ${max}.`,
      'Lower the min or raise the max.',
    )
  }
  ranges[2 * r] = min >= floor && min <= max ? min : NaN
  ranges[2 * r + 1] = max
}

/** Null if the rows must be read one by one, as they must for any mistake to be named. */
function readFamily(
  reader: ModelReader,
  { scopes, variable }: CostTable,
  formula: string,
  members: number[],
  allRanges: Float64Array,
): Curve[] | null {
  let tree: Tree
  try {
    tree = parseFormula(formula)
  } catch (error) {
    if (error instanceof FormulaError) return null
    throw error
  }
  if (contains(tree, (node) => node.kind === 'name' && node.market !== null)) return null
  const names = [variable, ...namesIn(tree).filter((name) => name !== variable)]
  const [count, width] = [members.length, names.length]
  const values = new Float64Array(count * width)
  const ranges = new Float64Array(2 * count)
  for (let k = 0; k < count; k++) {
    const r = members[k]
    ranges[2 * k] = allRanges[2 * r]
    ranges[2 * k + 1] = allRanges[2 * r + 1]
    for (let i = 1; i < width; i++) values[k * width + i] = Number(reader.parameter(names[i], scopes[r]))
  }
  if (values.includes(NaN) || ranges.includes(NaN)) return null
  return convexFamily(
    bind(tree, ({ name }) => numbered(names.indexOf(name))),
    { count, width, values, ranges },
  )
}

function readCost(
  reader: ModelReader,
  table: CostTable,
  formula: Amount,
  r: number,
  ranges: Float64Array,
): Curve | null {
  const { list, rows, scopes, variable } = table
  const row = rows[r]
  const formulaPath = row.cost === undefined ? ['cost'] : [list, r, 'cost']
  const tree = reader.formula(formula, formulaPath, scopes[r], {
    names: [variable],
    meaning: ({ name }) => (name === variable ? X : undefined),
  })
  const [min, max] = ranges.subarray(2 * r)
  if (!tree || Number.isNaN(min)) return null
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
