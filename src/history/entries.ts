import { randomUUID } from 'node:crypto'
import type { Stop } from '../methods/iterate.ts'
import type { MethodName } from '../methods/settings.ts'
import type { Model } from '../games/kinds.ts'
import { FileMistake } from '../tables/file-errors.ts'
import type { Verdict } from '../verdict/finding.ts'
import type { StudyKind, StudyStop } from './kinds.ts'
import { type Database, execute } from './sqlite.ts'

/** What the user may change of a run or a study. */
export interface Labels {
  name: string
  tags: string[]
  note: string
  starred: boolean
}

/** A run or a study, as a list shows it. What only the other sort has is null. */
export interface Entry extends Labels {
  id: number
  /** The same in every history that holds this entry. */
  uuid: string
  /** When it began, in ISO 8601. */
  date: string
  /** In the bin, from which it can be restored. */
  deleted: boolean
  /** About what it takes on disk. */
  bytes: number
  /** The study of which this run is a point. */
  studyId: number | null
  modelName: string
  kind: Model['kind'] | StudyKind
  /** These two are null while it goes on. An interrupted run is `unproven`, and a study as good as its worst point. */
  stop: Stop | StudyStop | null
  verdict: Verdict | null
  method: MethodName | null
  gap: number | null
  iterations: number | null
  seconds: number | null
  /** These three are null unless the model has exactly one market. */
  price: number | null
  quantity: number | null
  hhi: number | null
  welfare: number | null
  /** Of a study's points: how many are planned, how many stored, and how many of those are equilibria. */
  size: number | null
  points: number | null
  verified: number | null
}

export type EntryRow = Omit<Entry, 'tags' | 'starred' | 'deleted'> & {
  tags: string
  starred: number
  deleted: number
}

/** A subquery whose columns are those of an `EntryRow`. */
export const ENTRIES = `(
  SELECT id, uuid, name, started_at AS date, coalesce(runs.model_name, studies.model_name) AS modelName,
    coalesce(runs.kind, studies.kind) AS kind, method, coalesce(runs.stop, studies.stop) AS stop,
    CASE WHEN studies.stop IS NULL THEN verdict WHEN refuted > 0 THEN 'not-equilibrium'
      WHEN verified = points AND points > 0 THEN 'equilibrium' ELSE 'unproven' END AS verdict,
    gap, iterations, seconds, price, quantity, hhi, welfare, size, points, verified,
    tags, note, starred, deleted, bytes, study_id AS studyId
  FROM entries LEFT JOIN runs USING (id) LEFT JOIN studies USING (id))`

export const entryOf = (row: EntryRow): Entry => ({
  ...row,
  tags: JSON.parse(row.tags) as string[],
  starred: row.starred === 1,
  deleted: row.deleted === 1,
})

/** An entry is new and bare, unless it comes from another history with its identity and labels. */
export type NewEntry = Pick<Entry, 'name'> & Partial<Labels & Pick<Entry, 'uuid' | 'date' | 'studyId'>>

/** Gives the new entry's id. */
export function insertEntry(database: Database, entry: NewEntry): number {
  const { uuid = randomUUID(), date = new Date().toISOString(), studyId = null } = entry
  const { name, tags = [], note = '', starred = false } = entry
  const { lastInsertRowid } = execute(
    database,
    'INSERT INTO entries (uuid, started_at, study_id, name, tags, note, starred) VALUES (?, ?, ?, ?, ?, ?, ?)',
    [uuid, date, studyId, name, JSON.stringify(tags), note, Number(starred)],
  )
  return Number(lastInsertRowid)
}

export function selectEntry(database: Database, id: number): Entry {
  const row = database.prepare<[number], EntryRow>(`SELECT * FROM ${ENTRIES} WHERE id = ?`).get(id)
  if (row) return entryOf(row)
  throw new FileMistake(database.name, `This history has no run ${id}.`, 'Choose one from its list of runs.')
}
