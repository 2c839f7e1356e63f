import { type Model, rowsOf, withRows, kindOf } from '../games/kinds.ts'
import type { Row } from '../input/fields.ts'
import { LIMITS } from '../input/limits.ts'
import { InputError } from '../input/mistake.ts'
import { chooseAmong } from '../input/suggest.ts'
import { checkModel } from './read.ts'
import { spellingAmong, Usage } from './usage.ts'

export interface Change {
  /** A model parameter, or a path: `firms[A].c`, `firms[*].max`, `markets[North].unitTax`, `solver.step`. */
  name: string
  value: number
}

export interface Solver {
  method?: string
  step?: number
  alpha?: number
}

export const PATH = /^(\w+)\[(.*)\]\.(.+)$/s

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
    else changeParameter(model, change)
  }
  // Last, so that a change to a firm reaches all its copies wherever it stands in the list.
  const rows = rowsOf(model).flatMap((row) => copy(row, copies.get(row) ?? 1))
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

function changeRows(model: Model, change: Change, copies: Map<Row, number>): void {
  const [, table, rowName, key] = PATH.exec(change.name) ?? []
  const { value } = change
  const tables = new Map(Object.entries(kindOf(model).fields))
  const fields = tables.get(table)
  if (!fields) refuseChange(change, `This model has no table ${table}.`, offer(table, [...tables.keys()]))

  const all = ((model as Record<string, unknown>)[table] ?? []) as Row[]
  const rows = all.filter(({ name }) => rowName === '*' || name.trim() === rowName.trim())
  if (rows.length === 0) {
    const names = all.map(({ name }) => name)
    refuseChange(change, `No row of ${table} is named ${rowName}.`, offer(rowName, names))
  }

  if (!fields.includes(key)) {
    const usage = new Usage(model)
    const inUse = new Set(all === usage.rows ? rows.flatMap((row) => [...usage.ofRow(row)]) : [])
    if (!spellingAmong(key, inUse)) {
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

/** The first copy keeps the name, which other rows may give as their owner. */
function copy(firm: Row, count: number): Row[] {
  return Array.from({ length: count }, (_, i) =>
    i === 0 ? firm : { ...firm, name: `${firm.name} (${i + 1})` },
  )
}
