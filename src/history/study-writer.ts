import { FileMistake } from '../tables/file-errors.ts'
import { bytesOf } from './chunks.ts'
import { setDeleted } from './labels.ts'
import { holdEntry } from './liveness.ts'
import { changeHistory, openHistory } from './open.ts'
import { type Database, execute, explainHistoryError, onHistory, write, writeDurably } from './sqlite.ts'
import {
  endStudy,
  insertPoint,
  insertStudy,
  selectPointNumbers,
  selectStudy,
  type SolvedPoint,
  type StudyPlan,
} from './studies.ts'

/** Points wait in memory until they weigh this much, or the oldest has waited this long. */
const BATCH_BYTES = 8 * 2 ** 20
const BATCH_MS = 500

type Ending = 'completed' | 'cancelled'

function reopenStudy(database: Database, id: number): number {
  if (selectStudy(database, id).stop === null)
    throw new FileMistake(database.name, `Study ${id} is still going on.`, 'Wait for it, or stop it first.')
  execute(database, 'UPDATE studies SET stop = NULL WHERE id = ?', id)
  // Emptying the bin must not take it from under its writer.
  setDeleted(database, id, false)
  return id
}

/** Stores a study as it goes. If it is closed or killed before `finish`, the study shows as interrupted. */
export class StudyWriter {
  readonly id: number
  readonly #database: Database
  #release?: () => void
  #waiting: SolvedPoint[] = []
  #bytes = 0
  #timer?: NodeJS.Timeout

  /** Begins a study from its plan, or resumes one by its id. */
  constructor(file: string, study: StudyPlan | number) {
    const database = (this.#database = openHistory(file))
    try {
      this.id = write(database, () => {
        const id = typeof study === 'number' ? reopenStudy(database, study) : insertStudy(database, study)
        // Before the commit, so that nobody sees the study without its lock.
        this.#release = holdEntry(database, id)
        return id
      })
    } catch (error) {
      this.close()
      throw explainHistoryError(file, error)
    }
  }

  /** The numbers of the points in the history, which a resumed study must not add again. */
  storedNumbers(): Set<number> {
    return selectPointNumbers(this.#database, this.id)
  }

  /** Takes points in any order, and stores many in one transaction. */
  add(point: SolvedPoint): void {
    this.#waiting.push(point)
    for (const chunk of point.run?.chunks ?? []) this.#bytes += bytesOf(chunk)
    if (this.#bytes >= BATCH_BYTES) this.flush()
    else this.#timer ??= setTimeout(() => this.#tryToFlush(), BATCH_MS)
  }

  flush(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    if (this.#waiting.length === 0) return
    const database = this.#database
    onHistory(database.name, () =>
      write(database, () => this.#waiting.forEach((point) => insertPoint(database, this.id, point))),
    )
    this.#waiting = []
    this.#bytes = 0
  }

  finish(summary: unknown, stop: Ending = 'completed'): void {
    this.flush()
    const database = this.#database
    onHistory(database.name, () => writeDurably(database, () => endStudy(database, this.id, summary, stop)))
  }

  /** After a fault of the program too, the history keeps the points so far. */
  close(): void {
    this.#tryToFlush()
    this.#release?.()
    this.#database.close()
  }

  #tryToFlush(): void {
    try {
      this.flush()
    } catch {
      // The points keep waiting, so a later `add` or `finish` meets the same failure and reports it.
    }
  }
}

/** Stores a study whose points are all at hand, wholly or not at all, and gives its id. */
export function saveStudy(
  file: string,
  study: Omit<StudyPlan, 'size'> & { summary: unknown; stop?: Ending },
  points: SolvedPoint[],
): number {
  return changeHistory(file, (database) =>
    writeDurably(database, () => {
      const id = insertStudy(database, { ...study, size: points.length })
      for (const point of points) insertPoint(database, id, point)
      endStudy(database, id, study.summary, study.stop ?? 'completed')
      return id
    }),
  )
}
