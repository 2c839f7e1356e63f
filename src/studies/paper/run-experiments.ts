import type { RunAddress } from '../../history/actions/browse.ts'
import { readHistory } from '../../history/open.ts'
import { selectPoints, selectStudy } from '../../history/studies.ts'
import { StudyWriter } from '../../history/study-writer.ts'
import { refuse } from '../../input/mistake.ts'
import type { JobContext } from '../../methods/context.ts'
import { solvePoint } from '../solve/in-memory.ts'
import { experimentsOf, inputsOf, type Experiment } from './experiments.ts'
import { randomMatrix } from './random-matrix.ts'
import { DEFAULT_MATRICES, measureOf, type ExperimentRow } from './report/experiments.ts'
import { PRESETS } from './report/presets.ts'

const MOST_MATRICES = 200
const MOST_SEED = 1e9
const LARGEST_DRAWN = 200

export interface ExperimentsProgress {
  done: number
  size: number
}

export interface Experiments {
  /** Null if the study is in no history. */
  id: number | null
  isComplete: boolean
  rows: ExperimentRow[]
}

function requireWhole(key: string, value: number, least: number, most: number): void {
  if (!(Number.isInteger(value) && value >= least && value <= most))
    refuse([key], `The ${key} cannot be ${value}.`, `Give a whole number from ${least} to ${most}.`)
}

/** Points 2k and 2k + 1 of the study are row k: as written, and with α = 1. */
const sideOf = (number: number) => (number % 2 ? 'corrected' : 'asWritten')

const emptyRows = (experiments: Experiment[]): ExperimentRow[] =>
  experiments.map((experiment) => ({ ...experiment, asWritten: null, corrected: null }))

/** Rebuilds Tables 1 to 4 of Grad and Lara (2021), and keeps them as a study if given a history. */
export async function runExperiments(
  request: { matrices?: number; seed?: number; history?: string },
  context: JobContext<ExperimentsProgress> = {},
): Promise<Experiments> {
  const { matrices = DEFAULT_MATRICES, seed = 1, history } = request
  requireWhole('matrices', matrices, 1, MOST_MATRICES)
  requireWhole('seed', seed, 0, MOST_SEED)
  const experiments = experimentsOf(
    PRESETS,
    Array.from({ length: matrices }, (_, k) => seed + k),
  )
  const size = 2 * experiments.length
  const plan = { kind: 'paper' as const, name: 'Experiments of Grad and Lara', definition: experiments, size }
  return solveRest(emptyRows(experiments), history ? new StudyWriter(history, plan) : null, context)
}

/** Solves the runs that a stopped or interrupted study lacks. */
export async function resumeExperiments(
  address: RunAddress,
  context: JobContext<ExperimentsProgress> = {},
): Promise<Experiments> {
  const { rows } = openExperiments(address)
  return solveRest(rows, new StudyWriter(address.history, address.id), context)
}

async function solveRest(
  rows: ExperimentRow[],
  writer: StudyWriter | null,
  { signal, onProgress }: JobContext<ExperimentsProgress>,
): Promise<Experiments> {
  const size = 2 * rows.length
  try {
    const stored = writer?.storedNumbers()
    let done = 0
    for (; done < size; done++) {
      if (stored?.has(done)) continue
      const row = rows[Math.floor(done / 2)]
      const experiment = sideOf(done) === 'corrected' ? { ...row, alpha: 1 } : row
      const { table, alpha, tolerance, start, seed: drawn } = experiment
      const parameters = {
        table,
        α: alpha,
        ε: tolerance,
        start: start.length > 1 ? `(${start.join(', ')})` : start[0],
        ...(drawn !== null && { seed: drawn }),
      }
      const point = await solvePoint({ number: done, parameters }, () => inputsOf(experiment), {
        signal,
        look: 'proofs',
      })
      if (signal?.aborted) break
      writer?.add(point)
      row[sideOf(done)] = point.run && measureOf(point.run.result, null)
      onProgress?.({ done: done + 1, size })
    }
    writer?.finish(null, done === size ? 'completed' : 'cancelled')
    return { id: writer?.id ?? null, isComplete: done === size, rows }
  } finally {
    writer?.close()
  }
}

export function openExperiments({ history, id }: RunAddress): Experiments {
  return readHistory(history, (database) => {
    const { definition, stop } = selectStudy(database, id)
    const rows = emptyRows(definition as Experiment[])
    for (const { number, result, runId } of selectPoints(database, id))
      rows[Math.floor(number / 2)][sideOf(number)] = result && measureOf(result, runId)
    return { id, isComplete: stop === 'completed', rows }
  })
}

/** The matrix that the experiments draw from this seed, in any size. */
export function drawMatrix({ size, seed }: { size: number; seed: number }): number[][] {
  requireWhole('size', size, 1, LARGEST_DRAWN)
  requireWhole('seed', seed, 0, MOST_SEED + MOST_MATRICES)
  return randomMatrix(size, seed)
}
