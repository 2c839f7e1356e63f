import { Pace } from './context.ts'
import type { Iterate, Phase, Stop } from './iterate.ts'
import type { Method, State } from './method.ts'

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
  const pace = new Pace()
  const point = start.point.slice()
  const phases: Ending['phases'] = []
  let [iteration, residual, phase] = [-1, NaN, start.phase]
  const end = (stop: Stop): Ending => ({ stop, iterations: iteration, point, residual, phases })
  for (let state: State | undefined = start; ;) {
    if (state) {
      ;({ residual, phase } = state)
      point.set(state.point)
      iteration++
      recorder?.record({ iteration, ...state })
      if (phases.at(-1)?.phase !== phase) phases.push({ phase, from: iteration })
    }
    if (pace.isDue()) {
      onProgress?.({ iteration, residual, phase, seconds: pace.seconds })
      await pace.rest()
    }
    if (signal?.aborted) return end('cancelled')

    // The method speaks first, so that one that converges on its last allowed iteration says so.
    const next = method.next()
    if (next.done) return end(next.value)
    if (next.value && iteration >= maxIterations) return end('iteration-limit')
    if (pace.seconds > timeLimit) return end('time-limit')
    state = next.value
  }
}
