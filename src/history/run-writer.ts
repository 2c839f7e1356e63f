import type { Iterate } from '../methods/iterate.ts'
import type { Result } from '../games/result.ts'
import { type Chunk, ChunkBuffer, insertChunk } from './chunks.ts'
import { insertEntry } from './entries.ts'
import { holdEntry } from './liveness.ts'
import { openHistory } from './open.ts'
import { insertResult, insertRun, type RunInputs } from './runs.ts'
import { type Database, explainHistoryError, onHistory, write, writeDurably } from './sqlite.ts'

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
    onHistory(database.name, () => writeDurably(database, () => insertResult(database, this.id, result)))
  }

  close(): void {
    this.#release?.()
    this.#database.close()
  }

  #begin(inputs: RunInputs): number {
    const id = insertEntry(this.#database, { name: inputs.model.name })
    insertRun(this.#database, id, inputs)
    // Before the commit, so that nobody sees the run without its lock.
    this.#release = holdEntry(this.#database, id)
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
}
