// The entry of a sweep's threads. A bundle must keep it as a file of this name, beside the code of threads.ts.
import { parentPort, workerData } from 'node:worker_threads'
import { type Lane, RECEIVED, runLane, TAKEN } from './lane.ts'

/** Points that are not yet stored wait in memory, so the threads may run only this far ahead. */
const MOST_AHEAD = 256
const PAUSE_MS = 5

const lane = workerData as Lane
const { counts, tasks } = lane
const ahead = () => Math.min(Atomics.load(counts, TAKEN), tasks.length) - Atomics.load(counts, RECEIVED)

void runLane(lane, (point) => {
  parentPort?.postMessage(point)
  while (ahead() > MOST_AHEAD) Atomics.wait(counts, RECEIVED, Atomics.load(counts, RECEIVED), PAUSE_MS)
})
