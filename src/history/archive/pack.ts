import { selectBenchmarks } from '../benchmarks.ts'
import { selectChunks, toBlob } from '../chunks.ts'
import { type Entry, selectEntry } from '../entries.ts'
import { requireEnded } from '../labels.ts'
import { selectRun } from '../runs.ts'
import type { Database } from '../sqlite.ts'
import { type PointHead, selectPoints, selectStudy } from '../studies.ts'
import { type ArchiveRecord, HEADER } from './records.ts'

/** Has the keys of a record, whose values `recordSchema` checks as they are read. */
type Packed<Record = ArchiveRecord> = Record extends ArchiveRecord
  ? { [Key in keyof Record]: unknown }
  : never

const encoded = (values: Float64Array) => toBlob(values).toString('base64')

const identityOf = ({ uuid, date, name, tags, note, starred }: Entry) => ({
  uuid,
  date,
  name,
  tags,
  note,
  starred,
})

function* packRun(database: Database, id: number, point: PointHead | null): Generator<Packed> {
  const run = selectRun(database, id)
  const { versions, model, settings, layout, iterations, result } = run
  const benchmarks = selectBenchmarks(database, id)
  yield {
    type: 'run',
    entry: identityOf(run),
    point,
    versions,
    model,
    settings,
    layout,
    iterations,
    result,
    benchmarks,
  }
  for (const { first, phase, steps, residuals, points, anchors } of selectChunks(database, id)) {
    yield {
      type: 'chunk',
      first,
      phase,
      steps: encoded(steps),
      residuals: encoded(residuals),
      points: encoded(points),
      anchors: anchors && encoded(anchors),
    }
  }
}

function* packStudy(database: Database, id: number): Generator<Packed> {
  const study = selectStudy(database, id)
  const { kind, modelName, stop, size, definition, summary } = study
  yield { type: 'study', entry: identityOf(study), kind, modelName, stop, size, definition, summary }
  for (const { number, parameters, runId, failure } of selectPoints(database, id)) {
    const point = { number, parameters }
    if (runId === null) yield { type: 'failure', point, failure }
    else yield* packRun(database, runId, point)
  }
}

/** The lines of a file that holds these runs and studies, oldest first. */
export function* packedLines(database: Database, ids: number[]): Generator<string> {
  const line = (record: object) => `${JSON.stringify(record)}\n`
  const entries = [...new Set(ids)].sort((a, b) => a - b).map((id) => selectEntry(database, id))
  entries.forEach(requireEnded)
  yield line(HEADER)
  let records = 0
  for (const { id, method } of entries) {
    for (const record of method ? packRun(database, id, null) : packStudy(database, id)) {
      records++
      yield line(record)
    }
  }
  yield line({ type: 'end', records })
}
