import { RunWriter } from '../../history/run-writer.ts'
import type { RunInputs } from '../../history/runs.ts'
import type { Iterate } from '../../methods/iterate.ts'
import { inMegabytes, LIMITS } from '../../input/limits.ts'
import type { Result } from '../../games/result.ts'
import { DiskError, FileMistake } from '../../tables/file-errors.ts'
import { IteratesCsv } from '../../tables/iterates-csv.ts'

/** A killed run loses the iterates of this long at most. */
const FLUSH_EVERY_MS = 1000

export interface Destinations {
  /** The path of the database. Without it, none is opened. */
  history?: string
  /** A CSV file for the iterates. */
  iteratesFile?: string
}

/** Keeps a run in the history and in a CSV file. When a disk fails it takes note, and lets the solve go on. */
export class RunStorage {
  readonly failures: string[] = []
  #csv?: IteratesCsv
  #writer?: RunWriter
  #timer?: NodeJS.Timeout
  /** Why the history lacks the later iterates. Once one is lost, none after it is stored: a run has no holes. */
  #loss?: string
  #bytes = 0

  get id(): number | null {
    return this.#writer?.id ?? null
  }

  /** A path that is wrong is bad input, and refused before any work is done. */
  open({ history, iteratesFile }: Destinations, inputs: RunInputs): void {
    const tryToOpen = <T>(loss: string, open: () => T): T | undefined => {
      try {
        return open()
      } catch (error) {
        if (error instanceof FileMistake) throw error
        this.#note(loss, error)
        return undefined
      }
    }
    if (iteratesFile !== undefined) {
      this.#csv = tryToOpen(
        'The iterates were not written.',
        () => new IteratesCsv(iteratesFile, inputs.layout),
      )
    }
    if (history !== undefined) {
      this.#writer = tryToOpen('The run was not saved.', () => new RunWriter(history, inputs))
      this.#timer = setInterval(() => this.#flush(), FLUSH_EVERY_MS)
    }
  }

  record(iterate: Iterate): void {
    // The step and the residual take 16 bytes.
    this.#bytes += 16 + iterate.point.byteLength + (iterate.anchor?.byteLength ?? 0)
    if (this.#bytes > LIMITS.iterates.bytesOfRun) this.#stopStoring(iterate)
    this.#storeIterates(() => this.#writer?.record(iterate))
    this.#writeCsv(() => this.#csv?.record(iterate))
  }

  /** Returns the result as stored: it says so itself if the history lacks some of its iterates. */
  finish(result: Result): Result {
    this.#flush()
    const stored = this.#loss ? { ...result, warnings: [...result.warnings, this.#loss] } : result
    try {
      this.#writer?.finish(stored)
    } catch (error) {
      this.#note('The result was not saved.', error)
    }
    this.#writeCsv(() => this.#csv?.finish())
    return stored
  }

  /** After a fault of the program too, the history keeps the iterates so far. */
  close(): void {
    clearInterval(this.#timer)
    this.#flush()
    this.#writer?.close()
    this.#csv?.close()
  }

  #flush(): void {
    this.#storeIterates(() => this.#writer?.flush())
  }

  #stopStoring({ iteration }: Iterate): void {
    this.#flush()
    if (this.#loss || !this.#writer) return
    const most = inMegabytes(LIMITS.iterates.bytesOfRun)
    this.#loss = `The iterates of a run may take ${most}, so the history holds only those before iteration ${iteration}.`
    this.failures.push(`${this.#loss} To keep them all, use "oligo solve" with --iterates.`)
  }

  #storeIterates(store: () => void): void {
    if (this.#loss) return
    try {
      store()
    } catch (error) {
      this.#loss = 'The disk failed during this run, so the history holds only its earlier iterates.'
      this.#note('The later iterates were not saved.', error)
    }
  }

  #writeCsv(write: () => void): void {
    try {
      write()
    } catch (error) {
      this.#csv?.close()
      this.#csv = undefined
      this.#note('The iterates were not written.', error)
    }
  }

  #note(loss: string, error: unknown): void {
    const explained = error instanceof DiskError || error instanceof FileMistake
    this.failures.push(`${loss} ${explained ? error.message : String(error)}`)
  }
}
