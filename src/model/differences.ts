import type { Settings } from '../methods/settings.ts'
import type { Model } from '../games/kinds.ts'
import { formatBriefly } from '../report/numbers.ts'
import { labelOf } from './words.ts'

type Value = string | number

interface Inputs {
  model: Model
  settings: Settings
}

export interface Difference {
  /** As `--set` names it: `c`, `firms[A].max`, `solver.step`. */
  input: string
  /** One for each run. */
  values: Value[]
}

const PRESENT = 'present'
const ABSENT = 'absent'
const DEFAULT = 'default'

const INERT = new Set(['$schema', 'format', 'name', 'notes'])
const NAMED_LISTS = new Set(['markets', 'firms', 'products', 'owners', 'variables', 'constraints'])
/** A parameter of one of these names must not be taken for the field. */
const FIELDS = new Set(
  'kind cost owner min max conduct quality intercept nest demand minPrice maxPrice capacity unitTax salesTax'.split(
    ' ',
  ),
)

interface Input {
  value: Value
  /** The firm, market, variable or constraint that it belongs to. */
  row?: string
}

function inputsOf({ model, settings }: Inputs): Map<string, Input> {
  const inputs = new Map<string, Input>()

  function visit(place: string, node: unknown, row?: string): void {
    if (typeof node === 'string' || typeof node === 'number') inputs.set(place, { value: node, row })
    else if (node === true) inputs.set(place, { value: 'yes', row })
    else if (Array.isArray(node)) node.forEach((item, i) => visit(`${place}[${i + 1}]`, item, row))
    else
      for (const [key, child] of Object.entries(node ?? {}))
        if (!INERT.has(key)) visitKey(place, key, child, row)
  }

  function visitKey(parent: string, key: string, node: unknown, row?: string): void {
    const under = (name: string) => (parent ? `${parent}.${name}` : name)
    if (key === 'parameters') {
      for (const [name, value] of Object.entries(node ?? {}))
        visit(FIELDS.has(name) ? under(`parameters.${name}`) : under(name), value, row)
    } else if (key === 'sells' || key === 'weights') {
      for (const [market, value] of Object.entries(node ?? {})) visit(under(`${key}[${market}]`), value, row)
    } else if (NAMED_LISTS.has(key)) {
      for (const item of (node ?? []) as { name: string }[]) {
        const place = `${key}[${item.name}]`
        inputs.set(place, { value: PRESENT, row: place })
        visit(place, item, place)
      }
    } else visit(under(key), node, row)
  }

  visit('', model)
  const { start, anchor, ...others } = settings
  visit('solver', { method: 'auto', ...others, start: start?.join(', '), anchor: anchor?.join(', ') })
  return inputs
}

/** `2 * q` is `2*q`, and the text "3" is the number. */
const essence = (value: Value) => String(value).replace(/\s+/g, '')

/**
 * The inputs that are not the same in all of the runs. Rows are matched by name, and a row that a run lacks is one
 * difference: its fields count only between the runs that have it.
 */
export function differencesOf(runs: Inputs[]): Difference[] {
  const all = runs.map(inputsOf)
  const rows = new Map(all.flatMap((inputs) => [...inputs].map(([input, { row }]) => [input, row] as const)))
  return [...rows].flatMap(([input, row]) => {
    const lacksRow = all.map((inputs) => row !== undefined && !inputs.has(row))
    const values = all.map((inputs, i) => inputs.get(input)?.value ?? (lacksRow[i] ? ABSENT : DEFAULT))
    const compared = values.filter((_, i) => input === row || !lacksRow[i])
    return new Set(compared.map(essence)).size > 1 ? [{ input, values }] : []
  })
}

const LONGEST_NAMED = 24

/** Each difference in a few words: "γ = 1.3", "Firm C added". */
export function describeChanges(...runs: [before: Inputs, after: Inputs]): string[] {
  return differencesOf(runs).map(({ input, values: [, value] }) => {
    const label = labelOf(input)
    if (value === PRESENT || value === ABSENT) return `${label} ${value === PRESENT ? 'added' : 'removed'}`
    if (value === DEFAULT) return `${label} cleared`
    if (typeof value === 'number') return `${label} = ${formatBriefly(value, 6)}`
    return value.length > LONGEST_NAMED ? `${label} changed` : `${label} = ${value}`
  })
}
