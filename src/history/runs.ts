import type { Verdict } from '../verification/verdict.ts'
import type { Layout, Stop } from '../methods/iterate.ts'
import type { MethodName, Settings } from '../methods/settings.ts'
import type { Model } from '../model/schema.ts'
import type { Result } from '../report/result.ts'
import { FileMistake } from '../tables/file-errors.ts'
import type { Database } from './sqlite.ts'

export interface RunSummary {
  id: number
  /** The same in every history that holds this run. */
  uuid: string
  name: string
  /** When the run began, in ISO 8601. */
  date: string
  kind: Model['kind']
  method: MethodName
  /** These two are null while the run goes on. An interrupted run is `unproven`. */
  stop: Stop | null
  verdict: Verdict | null
  gap: number | null
  iterations: number
  seconds: number | null
  /** These three are null unless the model has exactly one market. */
  price: number | null
  quantity: number | null
  hhi: number | null
  welfare: number | null
}

/** What made a run: with the same three, a rerun gives the same iterates. */
export interface Versions {
  app: string
  runtime: string
  platform: string
}

export interface RunInputs {
  model: Model
  settings: Settings
  layout: Layout
}

export interface StoredRun extends RunSummary, RunInputs {
  versions: Versions
  /** Null while the run goes on, and if it was interrupted. */
  result: Result | null
}

const SUMMARY = `id, uuid, model_name AS name, started_at AS date, kind, method, stop, verdict, gap, iterations,
  seconds, price, quantity, hhi, welfare`

/** Newest first. */
export function selectRuns(database: Database, limit = -1, offset = 0): RunSummary[] {
  return database
    .prepare<[number, number], RunSummary>(
      `SELECT ${SUMMARY} FROM runs ORDER BY started_at DESC, id DESC LIMIT ? OFFSET ?`,
    )
    .all(limit, offset)
}

export function selectRunCount(database: Database): number {
  return database.prepare('SELECT count(*) FROM runs').pluck().get() as number
}

function missingRun(database: Database, id: number): never {
  throw new FileMistake(database.name, `This history has no run ${id}.`, 'Choose one from its list of runs.')
}

export function selectLayout(database: Database, id: number): Layout {
  const layout = database.prepare<[number], string>('SELECT layout FROM run_inputs WHERE run_id = ?').pluck()
  return JSON.parse(layout.get(id) ?? missingRun(database, id)) as Layout
}

export function selectRun(database: Database, id: number): StoredRun {
  type Row = RunSummary & Record<keyof RunInputs | 'versions', string> & { result: string | null }
  const row =
    database
      .prepare<[number], Row>(
        `SELECT ${SUMMARY}, versions, settings, layout, model, result
         FROM runs JOIN run_inputs ON run_inputs.run_id = id LEFT JOIN run_results ON run_results.run_id = id
         WHERE id = ?`,
      )
      .get(id) ?? missingRun(database, id)
  return {
    ...row,
    versions: JSON.parse(row.versions) as Versions,
    settings: JSON.parse(row.settings) as Settings,
    layout: JSON.parse(row.layout) as Layout,
    model: JSON.parse(row.model) as Model,
    result: row.result === null ? null : (JSON.parse(row.result) as Result),
  }
}
