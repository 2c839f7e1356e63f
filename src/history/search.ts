import { ENTRIES, type Entry, entryOf, type EntryRow } from './entries.ts'
import { type Query, querySchema, type SortKey } from './query.ts'
import { fileBytes } from './space.ts'
import type { Database } from './sqlite.ts'

/** What a history holds, whatever the query. */
export interface Overview {
  /** In alphabetical order, as are the tags. */
  models: string[]
  tags: string[]
  /** On disk. */
  bytes: number
  bin: { count: number; bytes: number }
}

const LISTED = 'study_id IS NULL AND NOT deleted'
const SEARCHED = `name || ' ' || modelName || ' ' || note || ' ' || ifnull((SELECT group_concat(value, ' ') FROM json_each(tags)), '')`

const SORTED_BY: Partial<Record<SortKey, string>> = {
  name: 'name COLLATE NOCASE',
  modelName: 'modelName COLLATE NOCASE',
  method: 'ifnull(method, kind)',
  tags: `nullif(tags, '[]') COLLATE NOCASE`,
}

/** Without case or accents, which SQLite's own LIKE ignores in ASCII alone. */
const folded = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()

/** The FROM and WHERE clauses of a query, and their values. Only checked names of columns enter the SQL. */
function matching(database: Database, unchecked: Query): [clauses: string, values: unknown[]] {
  const query = querySchema.parse(unchecked)
  const { text = '', outcome = { name: 'price' } } = query
  const words = folded(text).split(/\s+/).filter(Boolean)
  database.function('has_words', (id: number, searched: string) => {
    const within = folded(searched)
    return Number(words.every((word) => word === String(id) || within.includes(word)))
  })
  const conditions: [sql: string, value: unknown][] = [
    ['deleted = ?', Number(query.deleted ?? false)],
    ['modelName = ?', query.model],
    [`ifnull(method, kind || ' study') = ?`, query.method],
    ['verdict = ?', query.verdict],
    ['? IN (SELECT value FROM json_each(tags))', query.tag],
    ['starred = ?', query.starred ? 1 : undefined],
    ['date >= ?', query.from],
    ['date < ?', query.before],
    [`${outcome.name} >= ?`, outcome.min],
    [`${outcome.name} <= ?`, outcome.max],
    [`has_words(id, ${SEARCHED}) = ?`, words.length > 0 ? 1 : undefined],
  ]
  const given = conditions.filter(([, value]) => value !== undefined)
  return [
    `FROM ${ENTRIES} AS entry WHERE studyId IS NULL AND ${given.map(([sql]) => sql).join(' AND ')}`,
    given.map(([, value]) => value),
  ]
}

export function selectEntries(database: Database, query: Query, limit = -1): Entry[] {
  const [clauses, values] = matching(database, query)
  const { sort = 'date', ascending } = query
  const direction = ascending ? 'ASC' : 'DESC'
  const order = `${SORTED_BY[sort] ?? sort} ${direction} NULLS LAST, id ${direction}`
  return database
    .prepare<unknown[], EntryRow>(`SELECT * ${clauses} ORDER BY ${order} LIMIT ?`)
    .all(values, limit)
    .map(entryOf)
}

export function selectIds(database: Database, query: Query): number[] {
  const [clauses, values] = matching(database, query)
  return database.prepare<unknown[], number>(`SELECT id ${clauses}`).pluck().all(values)
}

export function selectEntryCount(database: Database): number {
  return database.prepare(`SELECT count(*) FROM entries WHERE ${LISTED}`).pluck().get() as number
}

export function selectOverview(database: Database): Overview {
  const names = (sql: string) =>
    database.prepare<[], string>(`${sql} ORDER BY 1 COLLATE NOCASE`).pluck().all()
  const bin = database.prepare('SELECT count(*) AS count, total(bytes) AS bytes FROM entries WHERE deleted')
  return {
    models: names(`SELECT DISTINCT modelName FROM ${ENTRIES} WHERE studyId IS NULL AND NOT deleted`),
    tags: names(`SELECT DISTINCT value FROM entries, json_each(tags) WHERE ${LISTED}`),
    bytes: fileBytes(database),
    bin: bin.get() as Overview['bin'],
  }
}
