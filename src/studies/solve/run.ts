import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import { Thinner } from '../../history/thinning.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Recorder, SolveProgress } from '../../methods/driver.ts'
import type { Layout } from '../../methods/iterate.ts'
import type { Settings } from '../../methods/settings.ts'
import { refuseToOverwrite } from '../../tables/output-file.ts'
import { type Destinations, RunStorage } from './run-storage.ts'
import { solve } from './solve.ts'

const POINTS_PER_REPORT = 16

export interface RunRequest extends Destinations {
  model: Model
  settings: Settings
}

export interface RunProgress extends SolveProgress {
  id: number | null
  /** The residuals since the last report, thinned, for a live chart. */
  recent: { iteration: number; residual: number }[]
}

export interface RunOutcome {
  /** Null if the run is in no history. */
  id: number | null
  result: Result
  /** What could not be stored and why, in sentences that the user must be shown. The result holds regardless. */
  failures: string[]
}

/** Solves a model, and keeps the run with every iterate. */
export async function run(request: RunRequest, context: JobContext<RunProgress> = {}): Promise<RunOutcome> {
  const { model, settings, history, iteratesFile } = request
  if (history && iteratesFile) refuseToOverwrite(iteratesFile, history, 'the history')
  const storage = new RunStorage()
  const residuals: number[] = []
  let latest = 0

  function openRecorder(layout: Layout): Recorder {
    storage.open(request, { model, settings, layout })
    return {
      record(iterate) {
        storage.record(iterate)
        residuals.push(iterate.residual)
        latest = iterate.iteration
      },
    }
  }

  function onProgress(progress: SolveProgress): void {
    const batch = residuals.splice(0)
    context.onProgress?.({ ...progress, id: storage.id, recent: thin(batch, latest) })
  }

  try {
    const result = await solve({ model, settings }, { signal: context.signal, onProgress, openRecorder })
    return { id: storage.id, result: storage.finish(result), failures: storage.failures }
  } finally {
    storage.close()
  }
}

function thin(residuals: number[], last: number): RunProgress['recent'] {
  const first = last - residuals.length + 1
  const thinner = new Thinner(first, last, POINTS_PER_REPORT)
  residuals.forEach((residual, i) => thinner.add(first + i, residual))
  return thinner.points.flatMap(({ x, y }) => (y === null ? [] : [{ iteration: x, residual: y }]))
}
