import manifest from '../../package.json' with { type: 'json' }
import type { Layout, Stop } from '../methods/iterate.ts'
import type { MethodName, Settings } from '../methods/settings.ts'
import type { Model } from '../games/kinds.ts'
import type { Result } from '../games/result.ts'
import { FileMistake } from '../tables/file-errors.ts'
import { type Entry, selectEntry } from './entries.ts'
import { type Database, execute } from './sqlite.ts'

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

export interface StoredRun extends Entry, RunInputs {
  kind: Model['kind']
  method: MethodName
  stop: Stop | null
  iterations: number
  versions: Versions
  /** Null while the run goes on, and if it was interrupted. */
  result: Result | null
}

export function currentVersions(): Versions {
  const { electron, node } = process.versions
  return {
    app: manifest.version,
    runtime: electron ? `Electron ${electron}` : `Node ${node}`,
    platform: `${process.platform}-${process.arch}`,
  }
}

export function insertRun(
  database: Database,
  id: number,
  { model, settings, layout }: RunInputs,
  versions = currentVersions(),
): void {
  const head = [model.name, model.kind, settings.method ?? 'auto']
  execute(database, 'INSERT INTO runs (id, model_name, kind, method) VALUES (?, ?, ?, ?)', id, ...head)
  execute(
    database,
    'INSERT INTO run_inputs (run_id, versions, settings, layout, model) VALUES (?, ?, ?, ?, ?)',
    id,
    [versions, settings, layout, model].map((part) => JSON.stringify(part)),
  )
}

/** Ends a run. */
export function insertResult(database: Database, id: number, result: Result): void {
  const { method, stop, verdict, gap, iterations, welfare, markets, seconds } = result
  const { price = null, quantity = null, hhi = null } = markets.length === 1 ? markets[0] : {}
  const total = seconds.prepare + seconds.solve + seconds.verify
  execute(database, 'INSERT INTO run_results VALUES (?, ?)', id, JSON.stringify(result))
  execute(
    database,
    `UPDATE runs SET (method, stop, verdict, gap, iterations, seconds, price, quantity, hhi, welfare)
     = (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?`,
    [method, stop, verdict, gap, iterations, total, price, quantity, hhi, welfare, id],
  )
}

function missingRun(database: Database, id: number): never {
  const { name } = selectEntry(database, id)
  throw new FileMistake(
    database.name,
    `Entry ${id}, "${name}", is a study.`,
    'Choose the run of one of its points.',
  )
}

export function selectLayout(database: Database, id: number): Layout {
  const layout = database.prepare<[number], string>('SELECT layout FROM run_inputs WHERE run_id = ?').pluck()
  return JSON.parse(layout.get(id) ?? missingRun(database, id)) as Layout
}

export function selectRun(database: Database, id: number): StoredRun {
  type Row = Pick<StoredRun, 'kind' | 'method' | 'stop' | 'iterations'> &
    Record<keyof RunInputs | 'versions', string> & { result: string | null }
  const row =
    database
      .prepare<[number], Row>(
        `SELECT kind, method, stop, iterations, versions, settings, layout, model, result
         FROM runs JOIN run_inputs ON run_inputs.run_id = id LEFT JOIN run_results ON run_results.run_id = id
         WHERE id = ?`,
      )
      .get(id) ?? missingRun(database, id)
  return {
    ...selectEntry(database, id),
    ...row,
    versions: JSON.parse(row.versions) as Versions,
    settings: JSON.parse(row.settings) as Settings,
    layout: JSON.parse(row.layout) as Layout,
    model: JSON.parse(row.model) as Model,
    result: row.result === null ? null : (JSON.parse(row.result) as Result),
  }
}

/** Undefined for a model of more than so many bytes. */
export function selectInputs(
  database: Database,
  id: number,
  mostBytes = Infinity,
): Omit<RunInputs, 'layout'> | undefined {
  const row = database
    .prepare<[number, number], Record<'model' | 'settings', string>>(
      'SELECT model, settings FROM run_inputs WHERE run_id = ? AND length(model) <= ?',
    )
    .get(id, mostBytes)
  return row && { model: JSON.parse(row.model) as Model, settings: JSON.parse(row.settings) as Settings }
}
