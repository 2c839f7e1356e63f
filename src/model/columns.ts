/** A list of like rows, as columns: each key is sent once, and numbers go as bytes, with no digits to write and read. */

/** Text is JSON. What JSON would alter, such as a list with a date, stays a list. */
export type Columns =
  | string
  | unknown[]
  | { numbers: Float64Array; nulls: number[] }
  | { keys: string[]; fields: Columns[] }
  | { lengths: Uint32Array; items: Columns }

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

export function isJson(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value)
  if (Array.isArray(value)) return value.findIndex((item) => !isJson(item)) < 0
  if (!isRecord(value)) return value === null || typeof value === 'string' || typeof value === 'boolean'
  for (const key in value) if (!isJson(value[key])) return false
  return true
}

export function toColumns(list: unknown[]): Columns {
  return asNumbers(list) ?? asRecords(list) ?? asLists(list) ?? (isJson(list) ? JSON.stringify(list) : list)
}

function asNumbers(list: unknown[]): Columns | null {
  const numbers = new Float64Array(list.length)
  const nulls: number[] = []
  for (let i = 0; i < list.length; i++) {
    const item = list[i]
    if (typeof item === 'number') numbers[i] = item
    else if (item === null) nulls.push(i)
    else return null
  }
  return nulls.length === list.length ? null : { numbers, nulls }
}

/** Null unless all have the same keys in the same order. */
function asRecords(list: unknown[]): Columns | null {
  const keys = isRecord(list[0]) ? Object.keys(list[0]) : []
  // Assigning to __proto__, which a user may call a parameter, would not make a key.
  if (keys.length === 0 || keys.includes('__proto__')) return null
  const fields = keys.map((): unknown[] => [])
  for (const row of list) {
    if (!isRecord(row)) return null
    let k = 0
    for (const key in row) {
      if (key !== keys[k]) return null
      fields[k++].push(row[key])
    }
    if (k < keys.length) return null
  }
  return { keys, fields: fields.map(toColumns) }
}

function asLists(list: unknown[]): Columns | null {
  const lengths = new Uint32Array(list.length)
  const items: unknown[] = []
  for (let i = 0; i < list.length; i++) {
    const inner = list[i]
    if (!Array.isArray(inner)) return null
    lengths[i] = inner.length
    for (const item of inner) items.push(item)
  }
  return items.length === 0 ? null : { lengths, items: toColumns(items) }
}

export function fromColumns(columns: Columns): unknown[] {
  if (typeof columns === 'string') return JSON.parse(columns) as unknown[]
  if (Array.isArray(columns)) return columns
  if ('numbers' in columns) {
    const list: (number | null)[] = Array.from(columns.numbers)
    for (const i of columns.nulls) list[i] = null
    return list
  }
  if ('lengths' in columns) {
    const items = fromColumns(columns.items)
    let end = 0
    return Array.from(columns.lengths, (length) => items.slice(end, (end += length)))
  }
  const { keys } = columns
  const fields = columns.fields.map(fromColumns)
  // Copying a blank row is quicker than adding keys one by one.
  const blank: Record<string, unknown> = Object.fromEntries(keys.map((key) => [key, null]))
  return fields[0].map((_, i) => {
    const row = { ...blank }
    for (let k = 0; k < keys.length; k++) row[keys[k]] = fields[k][i]
    return row
  })
}
