import { setMaxListeners } from 'node:events'
import { availableParallelism } from 'node:os'
import { dirname, extname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Worker } from 'node:worker_threads'
import type { SolvedPoint } from '../../history/studies.ts'
import {
  headOf,
  IDLE,
  type Assignment,
  RECEIVED,
  solveAssigned,
  TAKEN,
  type SharedTasks,
} from './assignment.ts'

const HERE = fileURLToPath(import.meta.url)
/** TypeScript in a checkout, and JavaScript in a bundle. */
const ENTRY = join(dirname(HERE), `sweep-thread${extname(HERE)}`)

/** Fewer than the points that a thread may run ahead, or all could wait for one another. */
const MOST_THREADS = 128

const shared = (length: number) =>
  new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT))
const assignmentOf = (work: SharedTasks): Assignment => ({ ...work, inHand: shared(1).fill(IDLE) })

export interface Spread {
  /** How many points to solve at once; by default, one a core. */
  threads?: number
  signal?: AbortSignal
  /** Hears each point once, in any order. If it throws, the work ends with that error. */
  onPoint: (point: SolvedPoint) => void
}

/**
 * Solves tasks on this thread and on others. This one begins at once, so a short sweep ends before the others
 * have started. Returns warnings.
 */
export async function solveOnThreads(job: Omit<SharedTasks, 'counts'>, spread: Spread): Promise<string[]> {
  const { threads = availableParallelism(), signal, onPoint } = spread
  const { sweep, tasks } = job
  const work = { ...job, counts: shared(2) }
  const received = new Set<number>()
  const warnings = new Set<string>()
  const errors: unknown[] = []
  const ending = new AbortController()
  setMaxListeners(MOST_THREADS, ending.signal)
  const end = () => ending.abort()

  function receive(point: SolvedPoint): void {
    if (errors.length > 0 || received.has(point.number)) return
    received.add(point.number)
    Atomics.add(work.counts, RECEIVED, 1)
    try {
      onPoint(point)
    } catch (error) {
      errors.push(error)
    }
    if (errors.length > 0 || received.size === tasks.length) end()
  }

  /** A point that kills its thread, as by using up the memory, is a failed point. Another thread goes on. */
  async function keepThread(): Promise<void> {
    while (!ending.signal.aborted && Atomics.load(work.counts, TAKEN) < tasks.length) {
      const assignment = assignmentOf(work)
      const death = await runThread(assignment, receive, ending.signal)
      if (death === null) return
      const index = Atomics.load(assignment.inHand, 0)
      if (index === IDLE) {
        warnings.add(`Not every core was used, because a thread could not start: ${death}`)
        return
      }
      receive({ ...headOf(sweep, tasks[index]), run: null, failure: `Its thread ended: ${death}` })
    }
  }

  if (signal?.aborted) return []
  signal?.addEventListener('abort', end)
  const others = Array.from({ length: Math.min(threads, MOST_THREADS, tasks.length) - 1 }, keepThread)
  await Promise.all([solveAssigned(assignmentOf(work), receive, ending.signal), ...others])
  signal?.removeEventListener('abort', end)
  if (errors.length > 0) throw errors[0]
  return [...warnings]
}

/** Gives what the thread died of, or null if it ended well or was told to. */
function runThread(
  assignment: Assignment,
  receive: Spread['onPoint'],
  signal: AbortSignal,
): Promise<string | null> {
  const thread = new Worker(ENTRY, { workerData: assignment })
  const stop = () => void thread.terminate()
  let death: string | null = null
  signal.addEventListener('abort', stop)
  thread.on('message', receive).on('error', (error: Error) => (death = error.message))
  return new Promise((resolve) => {
    thread.once('exit', () => {
      signal.removeEventListener('abort', stop)
      resolve(death)
    })
  })
}
