import type { Iterate, Phase, Stop } from './iterate.ts'
import type { Method, State } from './method.ts'

/** How long the driver computes before it reports progress and listens for a cancellation. */
const SLICE_MILLISECONDS = 30

export interface Recorder {
  record(iterate: Iterate): void
}

export interface SolveProgress {
  iteration: number
  residual: number
  phase: Phase
  seconds: number
}

export interface Supervision {
  maxIterations: number
  /** In seconds. */
  timeLimit: number
  recorder?: Recorder
  signal?: AbortSignal
  onProgress?: (progress: SolveProgress) => void
}

export interface Ending {
  stop: Stop
  iterations: number
  /** The last iterate recorded. */
  point: Float64Array
  residual: number
  phases: { phase: Phase; from: number }[]
}

/** Runs any method from its start: counts, records every iterate, keeps the limits and hears a cancellation. */
export async function drive(start: State, method: Method, supervision: Supervision): Promise<Ending> {
  const { maxIterations, timeLimit, recorder, signal, onProgress } = supervision
  const began = performance.now()
  const point = start.point.slice()
  const phases: Ending['phases'] = []
  let pausedAt = began
  for (let state = start, iteration = 0; ; iteration++) {
    const { residual, phase } = state
    point.set(state.point)
    recorder?.record({ iteration, ...state })
    if (phases.at(-1)?.phase !== phase) phases.push({ phase, from: iteration })
    const end = (stop: Stop): Ending => ({ stop, iterations: iteration, point, residual, phases })

    const now = performance.now()
    if (now - pausedAt > SLICE_MILLISECONDS) {
      onProgress?.({ iteration, residual, phase, seconds: (now - began) / 1000 })
      await new Promise(setImmediate)
      pausedAt = performance.now()
    }
    if (signal?.aborted) return end('cancelled')

    // The method speaks first, so that one that converges on its last allowed iteration says so.
    const next = method.next()
    if (next.done) return end(next.value)
    if (iteration >= maxIterations) return end('iteration-limit')
    if (now - began > timeLimit * 1000) return end('time-limit')
    state = next.value
  }
}
