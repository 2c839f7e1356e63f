import { randomUUID } from 'node:crypto'
import manifest from '../../package.json' with { type: 'json' }
import type { Iterate } from '../methods/iterate.ts'
import type { Result } from '../report/result.ts'
import { type Chunk, ChunkBuffer, insertChunk } from './chunks.ts'
import { holdRun } from './liveness.ts'
import { openHistory } from './open.ts'
import type { RunInputs, Versions } from './runs.ts'
import { type Database, explainHistoryError, onHistory, write, writeDurably } from './sqlite.ts'

function currentVersions(): Versions {
  const { electron, node } = process.versions
  return {
    app: manifest.version,
    runtime: electron ? `Electron ${electron}` : `Node ${node}`,
    platform: `${process.platform}-${process.arch}`,
  }
}

/** Stores one run as it goes. If it is closed or killed before `finish`, the run shows as interrupted. */
export class RunWriter {
  readonly id: number
  readonly #database: Database
  readonly #buffer: ChunkBuffer
  #release?: () => void

  constructor(file: string, inputs: RunInputs) {
    this.#buffer = new ChunkBuffer(inputs.layout, (chunk) => this.#store(chunk))
    this.#database = openHistory(file)
    try {
      this.id = write(this.#database, () => this.#begin(inputs))
    } catch (error) {
      this.close()
      throw explainHistoryError(file, error)
    }
  }

  record(iterate: Iterate): void {
    this.#buffer.add(iterate)
  }

  flush(): void {
    this.#buffer.flush()
  }

  finish(result: Result): void {
    this.flush()
    const database = this.#database
    onHistory(database.name, () => writeDurably(database, () => this.#end(result)))
  }

  close(): void {
    this.#release?.()
    this.#database.close()
  }

  #begin({ model, settings, layout }: RunInputs): number {
    const { lastInsertRowid } = this.#database
      .prepare('INSERT INTO runs (uuid, started_at, model_name, kind, method) VALUES (?, ?, ?, ?, ?)')
      .run(randomUUID(), new Date().toISOString(), model.name, model.kind, settings.method ?? 'auto')
    const id = Number(lastInsertRowid)
    this.#database
      .prepare('INSERT INTO run_inputs (run_id, versions, settings, layout, model) VALUES (?, ?, ?, ?, ?)')
      .run(id, ...[currentVersions(), settings, layout, model].map((part) => JSON.stringify(part)))
    // Before the commit, so that nobody sees the run without its lock.
    this.#release = holdRun(this.#database, id)
    return id
  }

  #store(chunk: Chunk): void {
    const database = this.#database
    const last = chunk.first + chunk.steps.length - 1
    onHistory(database.name, () =>
      write(database, () => {
        insertChunk(database, this.id, chunk)
        database.prepare('UPDATE runs SET iterations = ? WHERE id = ?').run(last, this.id)
      }),
    )
  }

  #end(result: Result): void {
    const { method, stop, verdict, gap, iterations, welfare, markets, seconds } = result
    const { price = null, quantity = null, hhi = null } = markets.length === 1 ? markets[0] : {}
    const total = seconds.prepare + seconds.solve + seconds.verify
    this.#database.prepare('INSERT INTO run_results VALUES (?, ?)').run(this.id, JSON.stringify(result))
    this.#database
      .prepare(
        `UPDATE runs SET (method, stop, verdict, gap, iterations, seconds, price, quantity, hhi, welfare)
         = (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) WHERE id = ?`,
      )
      .run(method, stop, verdict, gap, iterations, total, price, quantity, hhi, welfare, this.id)
  }
}
