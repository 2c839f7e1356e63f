// The entry of a sweep's threads. A bundle must keep it as a file of this name, beside the code of threads.ts.
import { parentPort, workerData } from 'node:worker_threads'
import { type Assignment, RECEIVED, solveAssigned, TAKEN } from './assignment.ts'

/** Points that are not yet stored wait in memory, so the threads may run only this far ahead. */
const MOST_AHEAD = 256
const PAUSE_MS = 5

const assignment = workerData as Assignment
const { counts, tasks } = assignment
const ahead = () => Math.min(Atomics.load(counts, TAKEN), tasks.length) - Atomics.load(counts, RECEIVED)

void solveAssigned(assignment, (point) => {
  parentPort?.postMessage(point)
  while (ahead() > MOST_AHEAD) Atomics.wait(counts, RECEIVED, Atomics.load(counts, RECEIVED), PAUSE_MS)
})
