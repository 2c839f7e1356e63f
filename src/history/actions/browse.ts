import { existsSync } from 'node:fs'
import { selectIterate } from '../chunks.ts'
import { type Entry, selectEntry } from '../entries.ts'
import { readHistory } from '../open.ts'
import { selectRun, type StoredRun } from '../runs.ts'
import type { Query } from '../query.ts'
import { type Overview, selectEntries, selectEntryCount, selectIds, selectOverview } from '../search.ts'
import { type IterateSeries, selectSeries } from '../series.ts'
import { selectPoints, selectStudy, type StoredStudy, type StudyPoint } from '../studies.ts'
import type { Iterate } from '../../methods/iterate.ts'

export type { Entry, IterateSeries, Overview, StoredRun, StoredStudy, StudyPoint }

export interface RunAddress {
  /** The path of the database. */
  history: string
  id: number
}

export interface Selection {
  history: string
  ids: number[]
}

const DEFAULT_MAX_VARIABLES = 12

interface Search {
  history: string
  query?: Query
  limit?: number
}

/** Newest first, unless the query sorts. A study is one entry. */
export function listRuns({ history, query = {}, limit }: Search): Entry[] {
  return existsSync(history) ? readHistory(history, (database) => selectEntries(database, query, limit)) : []
}

/** The first entries that match, the ids of all that do, and what the whole history holds. Null without a history. */
export function searchHistory({
  history,
  query = {},
  limit,
}: Search): { entries: Entry[]; ids: number[]; overview: Overview } | null {
  if (!existsSync(history)) return null
  return readHistory(history, (database) => ({
    entries: selectEntries(database, query, limit),
    ids: selectIds(database, query),
    overview: selectOverview(database),
  }))
}

export function countRuns({ history }: { history: string }): number {
  return existsSync(history) ? readHistory(history, selectEntryCount) : 0
}

export function openEntry({ history, id }: RunAddress): Entry {
  return readHistory(history, (database) => selectEntry(database, id))
}

export function openRun({ history, id }: RunAddress): StoredRun {
  return readHistory(history, (database) => selectRun(database, id))
}

export function openStudy({ history, id }: RunAddress): StoredStudy {
  return readHistory(history, (database) => selectStudy(database, id))
}

/** The points stored so far, in the order of their numbers. */
export function studyPoints({ history, id }: RunAddress): StudyPoint[] {
  return readHistory(history, (database) => [...selectPoints(database, id)])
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
