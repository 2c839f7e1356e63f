import type { Result } from '../games/result.ts'
import { labelOf } from '../model/words.ts'
import { FileMistake } from '../tables/file-errors.ts'
import { type Chunk, insertChunk } from './chunks.ts'
import { type Entry, insertEntry, type NewEntry, selectEntry } from './entries.ts'
import type { StudyKind, StudyStop } from './kinds.ts'
import { insertResult, insertRun, type RunInputs } from './runs.ts'
import { type Database, execute } from './sqlite.ts'

export interface StudyPlan {
  kind: StudyKind
  name: string
  /** The model that it studies, by which the history filters. The study's own name by default. */
  modelName?: string
  /** JSON: all that it takes to show the study, and to resume it. */
  definition: unknown
  /** How many points are planned. */
  size: number
}

export interface StoredStudy extends Entry {
  kind: StudyKind
  stop: StudyStop | null
  size: number
  points: number
  verified: number
  definition: unknown
  /** JSON. Null until the study has ended. */
  summary: unknown
}

export interface PointHead {
  /** Its place in the study, from 0. */
  number: number
  parameters: Record<string, number | string | boolean | null>
}

/** A run held in memory, as plain data that can cross between threads. */
export interface SolvedRun extends RunInputs {
  result: Result
  chunks: Chunk[]
}

export type SolvedPoint = PointHead & {
  /** What its run is called. By default, the model's name and the parameters. */
  name?: string
} & ({ run: SolvedRun; failure: null } | { run: null; failure: string })

export type StudyPoint = PointHead &
  ({ runId: number; result: Result; failure: null } | { runId: null; result: null; failure: string })

/** Gives the new study's id. */
export function insertStudy(database: Database, plan: StudyPlan & NewEntry): number {
  const { kind, name, modelName = name, definition, size } = plan
  const id = insertEntry(database, plan)
  const insert = 'INSERT INTO studies (id, model_name, kind, size, definition) VALUES (?, ?, ?, ?, ?)'
  execute(database, insert, id, modelName, kind, size, JSON.stringify(definition ?? null))
  return id
}

export function endStudy(database: Database, id: number, summary: unknown, stop: StudyStop): void {
  const update = 'UPDATE studies SET stop = ?, summary = ? WHERE id = ?'
  execute(database, update, stop, JSON.stringify(summary ?? null), id)
}

function nameOf({ model }: SolvedRun, parameters: PointHead['parameters']): string {
  const values = Object.entries(parameters).map(
    ([name, value]) =>
      `${labelOf(name)} = ${String(typeof value === 'number' ? Number(value.toPrecision(6)) : value)}`,
  )
  return values.length > 0 ? `${model.name}: ${values.join(', ')}` : model.name
}

export function insertPoint(database: Database, studyId: number, point: SolvedPoint): void {
  const { parameters, name, run, failure } = point
  let runId = null
  if (run) {
    runId = insertEntry(database, { name: name ?? nameOf(run, parameters), studyId })
    insertRun(database, runId, run)
    for (const chunk of run.chunks) insertChunk(database, runId, chunk)
    insertResult(database, runId, run.result)
  }
  attachPoint(database, studyId, point, { runId, failure })
}

/** Makes a failure, or a run that is wholly stored, a point of the study, and counts it there. */
export function attachPoint(
  database: Database,
  studyId: number,
  { number, parameters }: PointHead,
  { runId, failure }: Pick<StudyPoint, 'runId' | 'failure'>,
): void {
  const values = [studyId, number, JSON.stringify(parameters), runId, failure]
  execute(database, 'INSERT INTO study_points VALUES (?, ?, ?, ?, ?)', values)
  execute(
    database,
    `UPDATE studies SET points = points + 1, size = max(size, points + 1),
       verified = verified + EXISTS (SELECT 1 FROM runs WHERE id = :runId AND verdict = 'equilibrium'),
       refuted = refuted + EXISTS (SELECT 1 FROM runs WHERE id = :runId AND verdict = 'not-equilibrium')
     WHERE id = :studyId`,
    { runId, studyId },
  )
  const weigh =
    'UPDATE entries SET bytes = bytes + ifnull((SELECT bytes FROM entries WHERE id = ?), 0) WHERE id = ?'
  execute(database, weigh, runId, studyId)
}

export function selectStudy(database: Database, id: number): StoredStudy {
  type Row = Pick<StoredStudy, 'kind' | 'stop' | 'size' | 'points' | 'verified'> &
    Record<'definition' | 'summary', string>
  const entry = selectEntry(database, id)
  const row = database
    .prepare<[number], Row>(
      'SELECT kind, stop, size, points, verified, definition, summary FROM studies WHERE id = ?',
    )
    .get(id)
  if (!row) throw new FileMistake(database.name, `Entry ${id} is a single run.`, 'Choose a study.')
  return { ...entry, ...row, definition: JSON.parse(row.definition), summary: JSON.parse(row.summary) }
}

export function selectPointNumbers(database: Database, id: number): Set<number> {
  const numbers = database.prepare<[number], number>('SELECT number FROM study_points WHERE study_id = ?')
  return new Set(numbers.pluck().all(id))
}

/** In the order of their numbers, one at a time, so that a caller may keep only what it needs of each. */
export function* selectPoints(database: Database, id: number): Generator<StudyPoint> {
  type Row = Pick<StudyPoint, 'number' | 'runId' | 'failure'> & { parameters: string; result: string | null }
  const rows = database.prepare<[number], Row>(
    `SELECT number, parameters, run_id AS runId, result, failure
     FROM study_points LEFT JOIN run_results USING (run_id) WHERE study_id = ? ORDER BY number`,
  )
  for (const row of rows.iterate(id)) {
    const parsed = {
      parameters: JSON.parse(row.parameters) as PointHead['parameters'],
      result: JSON.parse(row.result ?? 'null') as Result | null,
    }
    yield { ...row, ...parsed } as StudyPoint
  }
}
