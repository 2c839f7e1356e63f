import { type Model, rowsOf, kindOf, withRows, fieldsOf } from '../games/kinds.ts'
import type { Amount, Row } from '../input/fields.ts'
import { childOf } from '../input/mistake.ts'
import { kindsOf } from '../input/row-kinds.ts'
import { COST_KEYS, type Solver } from './change.ts'
import { spellingAmong, Usage } from './usage.ts'
import { labelOf } from './words.ts'

/** Something that a `Change` can name. */
export interface Changeable {
  name: string
  /** What it belongs to: the model, a row, or the method. */
  group: string
  /** Its name in words, such as "c of A". */
  label: string
  /** What it is now, if that is a plain number. */
  value: number | undefined
}

function parameterOf({ parameters = {} }: Pick<Row, 'parameters'>, name: string): Amount | undefined {
  const key = spellingAmong(name, Object.keys(parameters))
  return key === undefined ? undefined : parameters[key]
}

/** Every name that would change this model or its method. Of the firms or variables, only the `listed` have their own. */
export function changeablesOf(model: Model, { method, step, alpha }: Solver, listed?: Row[]): Changeable[] {
  const allRows = rowsOf(model)
  const usage = new Usage(kindOf(model).hasOwners ? withRows(model, kindsOf(allRows)) : model)
  const found: Changeable[] = []
  const add = (group: string, name: string, value: unknown) =>
    found.push({ name, group, label: labelOf(name), value: typeof value === 'number' ? value : undefined })

  for (const name of usage.ofModel()) {
    add('Model', name, parameterOf(model, name))
  }
  for (const key of COST_KEYS)
    if (typeof childOf(model, key) === 'number') add('Model', key, childOf(model, key))
  for (const { name, path, otherwise } of kindOf(model).settings?.(model, false) ?? [])
    add('Model', name, path.reduce<unknown>(childOf, model) ?? otherwise)
  for (const [table, fields] of fieldsOf(model)) {
    const rows = (childOf(model, table) ?? []) as Row[]
    const addRows = (chosen: Row[], rowName: string, group: string) => {
      const parameters = new Set(rows === allRows ? chosen.flatMap((row) => [...usage.ofRow(row)]) : [])
      const costs = COST_KEYS.filter((key) => typeof chosen[0][key] === 'number')
      for (const key of new Set([...parameters, ...costs, ...fields])) {
        const isField = fields.includes(key) || !parameters.has(key)
        const value = isField
          ? childOf(chosen[0], key)
          : (parameterOf(chosen[0], key) ?? parameterOf(model, key))
        const name = `${table}[${rowName}].${key}`
        // A weight is always on one named rival.
        const hasEntries = (typeof value === 'object' && value !== null) || (isField && key === 'weights')
        if (!hasEntries) add(group, name, value)
        else
          for (const [entry, amount] of Object.entries(value ?? {})) add(group, `${name}[${entry}]`, amount)
      }
    }
    for (const row of rows === allRows ? (listed ?? rows) : rows) addRows([row], row.name, row.name)
    if (rows.length > 1) addRows(rows === allRows ? usage.rows : rows, '*', `All ${table}`)
  }
  if (method !== 'best-reply') add('Method', 'solver.step', step)
  if (method === 'paper') add('Method', 'solver.alpha', alpha)
  return found
}
