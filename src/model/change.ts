import { type Model, rowsOf, withRows, kindOf, fieldsOf } from '../games/kinds.ts'
import { type Row, ownerOf } from '../input/fields.ts'
import { LIMITS } from '../input/limits.ts'
import { childOf, InputError, type Path } from '../input/mistake.ts'
import { movesOf } from '../input/moves.ts'
import { chooseAmong } from '../input/suggest.ts'
import { copiesOf } from './copies.ts'
import { checkModel } from './read.ts'
import { spellingAmong, Usage } from './usage.ts'

export interface Change {
  /** A model parameter, or a path: `firms[A].c`, `firms[*].max`, `constraints[Line].perUnit[North]`, `demand.nesting`. */
  name: string
  value: number
}

export interface Solver {
  method?: string
  step?: number
  alpha?: number
}

export const PATH = /^(\w+)\[(.*)\]\.(.+)$/s
/** A field that maps names to numbers, with one of those names. */
const ENTRY = /^(\w+)\[(.*)\]$/s
/** These can be set where they are in use, unless a parameter has the same name. */
export const COST_KEYS = ['marginalCost', 'fixedCost'] as const

function refuseChange({ name }: Change, cause: string, remedy: string): never {
  throw new InputError([{ path: ['change'], place: name, cause, remedy }])
}

function refuseIdle(change: Change, reason: string, remedy: string): never {
  refuseChange(change, `${reason}, so this would change nothing.`, remedy)
}

const offer = (typed: string, known: string[]) =>
  known.length > 0 ? chooseAmong(typed, known) : 'Leave it out.'

/** Returns changed copies, and refuses a name that would change nothing. Without settings, nothing is solved. */
export function applyChanges<Settings extends Solver>(
  original: Model,
  changes: readonly Change[],
  originalSettings?: Settings,
): { model: Model; settings: Settings } {
  const settings = { ...originalSettings } as Settings
  if (changes.length === 0) return { model: original, settings }
  const model = structuredClone(original)
  const copies = new Map<Row, number>()
  for (const change of changes) {
    if (change.name.startsWith('solver.')) changeSolver(originalSettings && settings, change)
    else if (PATH.test(change.name)) changeRows(model, change, copies)
    else if (change.name.includes('.')) changeSetting(model, change)
    else changeParameter(model, change)
  }
  // Last, so that a change to a firm reaches all its copies wherever it stands in the list.
  const rows = rowsOf(model).flatMap((row) => {
    const count = copies.get(row)
    return count === undefined ? row : copiesOf(row, count)
  })
  return { model: checkModel(withRows(model, rows)), settings }
}

function changeSolver(settings: Solver | undefined, change: Change): void {
  const key = change.name.slice('solver.'.length)
  if (key !== 'step' && key !== 'alpha') {
    refuseChange(change, 'There is no such setting.', 'Use solver.step or solver.alpha.')
  }
  if (!settings) refuseIdle(change, 'Nothing is solved here', 'Leave it out.')
  const { method = 'auto' } = settings
  if (key === 'alpha' ? method !== 'paper' : method === 'best-reply') {
    refuseIdle(change, `Method ${method} has no ${key}`, 'Choose method paper, or leave it out.')
  }
  if (change.value <= 0) refuseChange(change, 'This setting is not valid.', 'Enter a number above 0.')
  settings[key] = change.value
}

function setParameter(holder: Pick<Row, 'parameters'>, name: string, value: number): void {
  const key = spellingAmong(name, Object.keys(holder.parameters ?? {})) ?? name
  holder.parameters = { ...holder.parameters, [key]: value }
}

function changeParameter(model: Model, change: Change): void {
  const { name, value } = change
  const usage = new Usage(model)
  const inUse = usage.ofModel()
  if (spellingAmong(name, inUse)) {
    setParameter(model, name, value)
    return
  }
  if (COST_KEYS.some((key) => key === name && key in model)) {
    Object.assign(model, { [name]: value })
    return
  }
  if (usage.rows.some((row) => spellingAmong(name, usage.ofRow(row)))) {
    const table = kindOf(model).rowList
    refuseIdle(
      change,
      `Every row that uses ${name} has its own`,
      `Write ${table}[*].${name}, or name one row.`,
    )
  }
  refuseIdle(change, `No formula uses a parameter ${name}`, offer(name, [...inUse]))
}

/** A number outside the tables, such as `demand.nesting`. */
function changeSetting(model: Model, change: Change): void {
  const settings = [...(kindOf(model).settings?.(model, true) ?? [])]
  const { path } =
    settings.find(({ name }) => name === change.name) ??
    refuseChange(
      change,
      'This model has no such field.',
      offer(
        change.name,
        settings.map(({ name }) => name),
      ),
    )
  const changed = (node: unknown, [key, ...rest]: Path): unknown => {
    const value = rest.length > 0 ? changed(childOf(node, key), rest) : change.value
    return Array.isArray(node)
      ? node.map((item: unknown, k) => (k === key ? value : item))
      : { ...(node as object), [key]: value }
  }
  Object.assign(model, changed(model, path))
}

/** An entry that is not yet there is added. The model's check then says whether its name is known. */
function setEntry(row: Row, field: string, entry: string, change: Change): void {
  const entries = childOf(row, field)
  if (entries !== undefined && typeof entries !== 'object')
    refuseChange(change, `${row.name} has one ${field} for all.`, `Leave out [${entry}].`)
  const key = Object.keys(entries ?? {}).find((name) => name.trim() === entry.trim()) ?? entry
  Object.assign(row, { [field]: { ...entries, [key]: change.value } })
}

/** An owner that the model does not yet list gets its entry. */
function listOwners(model: Model, typed: string): void {
  const { owners = [] } = movesOf(model)
  const missing = [...new Set(rowsOf(model).map(ownerOf))].filter(
    (name) => (typed === '*' || name === typed.trim()) && !owners.some((owner) => owner.name.trim() === name),
  )
  movesOf(model).owners = [...owners, ...missing.map((name) => ({ name }))]
}

function changeRows(model: Model, change: Change, copies: Map<Row, number>): void {
  const [, table, rowName, key] = PATH.exec(change.name) ?? []
  const { value } = change
  const tables = new Map(fieldsOf(model))
  const fields = tables.get(table)
  if (!fields) refuseChange(change, `This model has no table ${table}.`, offer(table, [...tables.keys()]))

  if (table === 'owners') listOwners(model, rowName)
  const all = (childOf(model, table) ?? []) as Row[]
  const rows = all.filter(({ name }) => rowName === '*' || name.trim() === rowName.trim())
  if (rows.length === 0) {
    const names = all.map(({ name }) => name)
    refuseChange(change, `No row of ${table} is named ${rowName}.`, offer(rowName, names))
  }

  const [, field, entry] = ENTRY.exec(key) ?? []
  if (fields.includes(field)) {
    for (const row of rows.filter(({ name }) => table !== 'owners' || rowName !== '*' || name !== entry))
      setEntry(row, field, entry, change)
  } else if (!fields.includes(key)) {
    const usage = new Usage(model)
    const inUse = new Set(all === usage.rows ? rows.flatMap((row) => [...usage.ofRow(row)]) : [])
    const isParameter = spellingAmong(key, inUse) !== undefined
    if (
      !isParameter &&
      all === usage.rows &&
      kindOf(model).hasOwners &&
      COST_KEYS.some((known) => known === key)
    ) {
      for (const row of rows) {
        if (key === 'marginalCost') delete row.cost
        Object.assign(row, { [key]: value })
      }
      return
    }
    if (!isParameter) {
      refuseIdle(change, `${table}[${rowName}] uses no parameter ${key}`, offer(key, [...inUse, ...fields]))
    }
    for (const row of rows) setParameter(row, key, value)
  } else if (key === 'copies') {
    // Copies that earlier changes make take their room too.
    for (const row of rows) copies.delete(row)
    const room = [...copies.values()].reduce((left, count) => left - count, LIMITS.model.firms)
    const most = Math.max(1, Math.floor(room / rows.length))
    if (!Number.isInteger(value) || value < 0 || value > most) {
      refuseChange(change, `${value} copies cannot be made.`, `Enter a whole number from 0 to ${most}.`)
    }
    for (const row of rows) copies.set(row, value)
  } else {
    for (const row of rows) Object.assign(row, { [key]: value })
  }
}
