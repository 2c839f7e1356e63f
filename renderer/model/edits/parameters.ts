import { type Model, rowsOf } from '../../../src/games/kinds.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { spellingAmong } from '../../../src/model/usage.ts'

/** The model itself, or one of its rows. */
interface Holder {
  parameters?: Record<string, Amount>
}

const keyOf = ({ parameters = {} }: Holder, name: string) => spellingAmong(name, Object.keys(parameters))

export function parameterOf(holder: Holder, name: string): Amount | undefined {
  const key = keyOf(holder, name)
  return key === undefined ? undefined : holder.parameters?.[key]
}

export function setParameter(holder: Holder, name: string, value: Amount): void {
  if (parameterOf(holder, name) === value) return
  holder.parameters = { ...holder.parameters, [keyOf(holder, name) ?? name]: value }
}

export function removeParameter(holder: Holder, name: string): void {
  const key = keyOf(holder, name)
  if (key === undefined || !holder.parameters) return
  Reflect.deleteProperty(holder.parameters, key)
  if (Object.keys(holder.parameters).length === 0) delete holder.parameters
}

export function removeColumn(model: Model, name: string): void {
  for (const row of rowsOf(model)) removeParameter(row, name)
}

/** Gives each row that has none the shared value, to edit apart. */
export function makeColumn(model: Model, name: string): void {
  const value = parameterOf(model, name) ?? ''
  removeParameter(model, name)
  if (value === '') return
  for (const row of rowsOf(model)) setParameter(row, name, parameterOf(row, name) ?? value)
}

/** All rows take the first value of the column. */
export function makeShared(model: Model, name: string): void {
  const values = [...rowsOf(model), model].map((holder) => parameterOf(holder, name))
  removeColumn(model, name)
  setParameter(model, name, values.find((value) => value !== undefined) ?? '')
}
