import type { SolvedPoint } from '../../history/studies.ts'
import { solvePoint } from '../solve/in-memory.ts'
import { inputsAt, type Sweep, type Task } from './definition.ts'
import { sizeOf } from './design.ts'

/** What the threads of a sweep share. Each takes the next task by itself, so none waits for a busy one. */
export interface SharedTasks {
  sweep: Sweep
  tasks: Task[]
  keepsIterates: boolean
  /** In shared memory: how many tasks were `TAKEN`, and how many points `RECEIVED`. */
  counts: Int32Array
}

/** In a larger sweep, a look for other equilibria at every point would take longer than the sweep. */
const MOST_LOOKED_AT = 200

export const TAKEN = 0
export const RECEIVED = 1
export const IDLE = -1

export interface Assignment extends SharedTasks {
  /** In shared memory: the index of the task in hand, which a thread that dies cannot tell. */
  inHand: Int32Array
}

export function headOf({ design }: Sweep, { number, values }: Task) {
  return { number, parameters: Object.fromEntries(design.varied.map(({ name }, i) => [name, values[i]])) }
}

/** Solves points until none is left. One that is cut short is dropped, so that resuming solves it afresh. */
export async function solveAssigned(
  { sweep, tasks, keepsIterates, counts, inHand }: Assignment,
  deliver: (point: SolvedPoint) => void,
  signal?: AbortSignal,
): Promise<void> {
  const look = sizeOf(sweep.design) > MOST_LOOKED_AT ? 'proofs' : 'brief'
  while (!signal?.aborted) {
    const index = Atomics.add(counts, TAKEN, 1)
    if (index >= tasks.length) return
    Atomics.store(inHand, 0, index)
    const task = tasks[index]
    const point = await solvePoint(headOf(sweep, task), () => inputsAt(sweep, task.values), { signal, look })
    if (point.run && !keepsIterates) point.run.chunks = []
    if (point.run?.result.stop !== 'cancelled') deliver(point)
    Atomics.store(inHand, 0, IDLE)
  }
}
