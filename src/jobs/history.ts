import { existsSync } from 'node:fs'
import { selectIterate } from '../history/chunks.ts'
import { readHistory } from '../history/open.ts'
import { type RunSummary, selectRun, selectRunCount, selectRuns, type StoredRun } from '../history/runs.ts'
import { type IterateSeries, selectSeries } from '../history/series.ts'
import type { Iterate } from '../methods/iterate.ts'

export type { IterateSeries, RunSummary, StoredRun }

export interface RunAddress {
  /** The path of the database. */
  history: string
  id: number
}

const DEFAULT_MAX_VARIABLES = 12

/** Newest first. */
export function listRuns(request: { history: string; limit?: number; offset?: number }): RunSummary[] {
  const { history, limit, offset } = request
  return existsSync(history) ? readHistory(history, (database) => selectRuns(database, limit, offset)) : []
}

export function countRuns({ history }: { history: string }): number {
  return existsSync(history) ? readHistory(history, selectRunCount) : 0
}

export function openRun({ history, id }: RunAddress): StoredRun {
  return readHistory(history, (database) => selectRun(database, id))
}

/** The residual, the step and the paths, each thinned to `maxPoints` with its spikes kept. */
export function iterateSeries(
  request: RunAddress & { maxPoints: number; maxVariables?: number },
): IterateSeries {
  const { history, id, maxPoints, maxVariables = DEFAULT_MAX_VARIABLES } = request
  return readHistory(history, (database) => selectSeries(database, id, maxPoints, maxVariables))
}

/** Past the end it gives the last iterate, and null if none was stored. */
export function iterateAt({ history, id, iteration }: RunAddress & { iteration: number }): Iterate | null {
  return readHistory(history, (database) => selectIterate(database, id, iteration))
}
