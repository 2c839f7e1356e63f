import { bind, times, ZERO } from '../maths/formula/build.ts'
import { FormulaError } from '../maths/formula/error.ts'
import { headingOf } from '../maths/formula/heading.ts'
import { parseFormula, subjectOf } from '../maths/formula/parse.ts'
import {
  contains,
  dependsOn,
  isNumber,
  namesIn,
  variable as numbered,
  X,
  type Tree,
} from '../maths/formula/tree.ts'
import { smoothIntegral } from '../maths/scalar/antiderivative.ts'
import { costCurve, Undefined, type Curve } from '../maths/scalar/curve.ts'
import { convexFamily } from '../maths/scalar/family.ts'
import { TooIntricate } from '../maths/scalar/roots.ts'
import { COST_SUBJECTS, type CostSource, costSourceOf, totalCost, type Written } from './cost-formula.ts'
import type { Costs, Row } from './fields.ts'
import type { Path } from './mistake.ts'
import type { ModelReader, Scope } from './reader.ts'

/** So many rows with one formula are worth preparing together. */
const SMALLEST_FAMILY = 3

export interface CostTable {
  list: string
  rows: readonly Row[]
  scopes: Scope[]
  /** The model's costs, for rows with none of their own. */
  shared: Costs
  /** `q` or `x`. */
  variable: string
  /** The least value that the variable can have, and the default `min`. */
  floor: number
}

const brief = (x: number): number => Number(x.toPrecision(6))

const hasOwnCost = ({ cost, marginalCost, fixedCost }: Costs) =>
  (cost ?? marginalCost ?? fixedCost) !== undefined

/** Each row's cost between its bounds. Null after a mistake. */
export function readCosts(reader: ModelReader, table: CostTable): (Curve | null)[] {
  const groups = new Map<string, { source: CostSource; members: number[] }>()
  const ranges = new Float64Array(2 * table.rows.length)
  checkKeys(reader, table.shared, [])
  table.rows.forEach((row, r) => {
    readRange(reader, table, r, ranges)
    const key = hasOwnCost(row) ? JSON.stringify([row.cost, row.marginalCost, row.fixedCost]) : ''
    if (key) checkKeys(reader, row, [table.list, r])
    if (!groups.get(key)?.members.push(r))
      groups.set(key, { source: costSourceOf(table.shared, row), members: [r] })
  })
  const costs = table.rows.map((): Curve | null => null)
  const unvarying: number[] = []
  for (const { source, members } of groups.values()) {
    const family =
      members.length >= SMALLEST_FAMILY ? readFamily(reader, table, source, members, ranges) : null
    members.forEach((r, k) => {
      costs[r] = family ? family[k] : readCost(reader, table, source, r, ranges, () => unvarying.push(r))
    })
  }
  const onlyFixed = [...groups.values()].flatMap(({ source, members }) => (source.varying ? [] : members))
  if (onlyFixed.length > 0)
    reader.warn(
      `Only a fixed cost is given for ${reader.rowNames(onlyFixed)}, so the marginal cost is taken as 0.`,
    )
  if (unvarying.length > 0 && table.variable === 'q') {
    reader.warn(
      `The cost of ${reader.rowNames(unvarying)} is the same at any output, so it changes no choice. ` +
        'For a cost of 20 a unit, write 20*q or MC = 20.',
    )
  }
  return costs
}

function checkKeys(reader: ModelReader, { cost, marginalCost }: Costs, place: Path): void {
  if (marginalCost === undefined) return
  const path = [...place, 'marginalCost']
  if (cost !== undefined) reader.note(path, 'There is a total cost too.', 'Give one of the two.')
  // A textbook's c is a marginal cost, but its C is not.
  else if (subjectOf(marginalCost) === 'cost' && !headingOf(String(marginalCost))?.name.startsWith('c'))
    reader.note(path, 'This is headed as a total cost.', 'Give it as the cost, or take its heading away.')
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
  { varying, form, fixed }: CostSource,
  members: number[],
  allRanges: Float64Array,
): Curve[] | null {
  if (!varying || fixed || subjectOf(varying.formula) === 'demand' || (variable !== 'q' && form !== 'total'))
    return null
  let tree: Tree
  try {
    tree = parseFormula(String(varying.formula))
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
  const written = bind(tree, ({ name, isArgument }) => numbered(isArgument ? 0 : names.indexOf(name)))
  const total = form === 'total' ? written : form === 'average' ? times(written, X) : smoothIntegral(written)
  const isUsual = total && (dependsOn(total, 0) || isNumber(total, 0))
  return isUsual ? convexFamily(total, { count, width, values, ranges }) : null
}

function readCost(
  reader: ModelReader,
  { list, rows, scopes, variable }: CostTable,
  { varying, form, fixed }: CostSource,
  r: number,
  ranges: Float64Array,
  noteUnvarying: () => void,
): Curve | null {
  const source = varying ?? fixed
  if (!source) {
    const remedy = 'Give it one, or give the model a cost for all firms.'
    reader.note([list, r, 'cost'], 'This firm has no cost.', remedy)
    return null
  }
  const pathOf = ({ key, isShared }: Written) => (isShared ? [key] : [list, r, key])
  const path = pathOf(source)
  const written = varying
    ? reader.formula(varying.formula, path, scopes[r], {
        names: [variable],
        meaning: ({ name, isArgument }) => (name === variable || isArgument ? X : undefined),
        subjects: variable === 'q' ? COST_SUBJECTS : [],
      })
    : ZERO
  const fixedCost = fixed ? reader.amount(fixed.formula, pathOf(fixed), scopes[r]) : 0
  if (fixed && fixedCost < 0)
    reader.note(pathOf(fixed), 'A fixed cost cannot be negative.', 'Give 0 or more.')
  const [min, max] = ranges.subarray(2 * r)
  if (!written || Number.isNaN(min) || !(fixedCost >= 0)) return null
  if (form === 'total' && written.kind === 'number' && written.value !== 0) noteUnvarying()
  try {
    const total = totalCost(written, form, fixedCost, max)
    if (total) return costCurve(total, min, max)
    const cause = `The marginal cost of ${rows[r].name} cannot be integrated exactly from q = 0.`
    reader.note(path, cause, 'Give the total cost instead, or a sum of powers, exponentials and steps.')
  } catch (error) {
    if (error instanceof Undefined) {
      const cause = `The cost of ${rows[r].name} is undefined ${describeStretch(variable, error)}.`
      reader.note(path, cause, 'Change the formula, or set min and max to leave that out.')
    } else if (error instanceof TooIntricate) reader.note(path, error.message, 'Simplify the formula.')
    else throw error
  }
  return null
}

function describeStretch(variable: string, { lo, hi }: Undefined): string {
  if (lo === hi) return `at ${variable} = ${brief(lo)}`
  if (lo === -Infinity)
    return hi === Infinity ? `for every ${variable}` : `for ${variable} below ${brief(hi)}`
  return hi === Infinity
    ? `for ${variable} above ${brief(lo)}`
    : `for ${variable} between ${brief(lo)} and ${brief(hi)}`
}
