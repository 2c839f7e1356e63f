import { type RunAddress, studyPoints } from '../../history/actions/browse.ts'
import { readHistory } from '../../history/open.ts'
import { type SolvedPoint, selectPoints, selectStudy, type StoredStudy } from '../../history/studies.ts'
import { StudyWriter } from '../../history/study-writer.ts'
import type { JobContext } from '../../methods/context.ts'
import { labelOf } from '../../model/words.ts'
import { FileMistake } from '../../tables/file-errors.ts'
import { checkSweep, type Sweep, tasksOf } from './definition.ts'
import { sizeOf, type Design } from './design.ts'
import { SweepData, type SweepFigures, type PointResult } from './report/data.ts'
import { solveOnThreads } from './threads.ts'

const REPORT_EVERY_MS = 100

export interface SweepProgress {
  /** The study; null if the sweep is in no history. */
  id: number | null
  /** How many points are planned, and how many done, those before a resumption included. */
  size: number
  done: number
  /** Null until there is a pace to judge by. */
  secondsLeft: number | null
}

export interface SweepEnding extends Omit<SweepProgress, 'secondsLeft'> {
  stop: 'completed' | 'cancelled'
  warnings: string[]
}

export interface SweepContext extends JobContext<SweepProgress> {
  onPoint?: (point: SolvedPoint) => void
}

function nameOf({ model, design }: Sweep): string {
  const labels = design.varied.map(({ name }) => labelOf(name))
  const varied = labels.length > 2 ? `${labels.length} parameters` : labels.join(' and ')
  return `${model.name}: ${design.kind === 'sweep' ? 'sweep' : 'draws'} of ${varied}`
}

async function solveRest(
  sweep: Sweep,
  writer: StudyWriter | undefined,
  threads: number | undefined,
  { signal, onProgress, onPoint }: SweepContext,
): Promise<SweepEnding> {
  try {
    const stored = writer?.storedNumbers() ?? new Set()
    const tasks = tasksOf(sweep.design).filter(({ number }) => !stored.has(number))
    const state = { id: writer?.id ?? null, size: sizeOf(sweep.design), done: stored.size }
    const began = performance.now()
    let reported = began

    function keep(point: SolvedPoint): void {
      writer?.add(point)
      onPoint?.(point)
      state.done++
      const now = performance.now()
      if (now - reported < REPORT_EVERY_MS) return
      reported = now
      const secondsEach = (now - began) / 1000 / (state.done - stored.size)
      onProgress?.({ ...state, secondsLeft: secondsEach * (state.size - state.done) })
    }

    onProgress?.({ ...state, secondsLeft: null })
    const job = { sweep, tasks, keepsIterates: writer !== undefined }
    const warnings = await solveOnThreads(job, { threads, signal, onPoint: keep })
    const stop = state.done === state.size ? 'completed' : 'cancelled'
    writer?.finish(null, stop)
    return { ...state, stop, warnings }
  } finally {
    writer?.close()
  }
}

/** Solves and verifies every point of a design and, given a history, keeps them as one study. */
export async function runSweep(
  { history, threads, ...unchecked }: Sweep & { history?: string; threads?: number },
  context: SweepContext = {},
): Promise<SweepEnding> {
  const sweep = checkSweep(unchecked)
  const { design, model } = sweep
  const plan = {
    kind: design.kind,
    name: nameOf(sweep),
    modelName: model.name,
    definition: sweep,
    size: sizeOf(design),
  }
  return solveRest(
    sweep,
    history === undefined ? undefined : new StudyWriter(history, plan),
    threads,
    context,
  )
}

function sweepOf({ id, kind, definition }: StoredStudy, history: string): Sweep {
  if (kind === 'sweep' || kind === 'monte-carlo') return definition as Sweep
  throw new FileMistake(history, `Study ${id} is no sweep.`, 'Choose a sweep or a Monte Carlo study.')
}

export function storedSweep({ history, id }: RunAddress): Sweep {
  return readHistory(history, (database) => sweepOf(selectStudy(database, id), history))
}

/** Solves the points that a stopped or interrupted study lacks. */
export async function resumeSweep(
  request: RunAddress & { threads?: number },
  context: SweepContext = {},
): Promise<SweepEnding> {
  // A study may have come from another copy, in a shared file.
  const sweep = checkSweep(storedSweep(request))
  return solveRest(sweep, new StudyWriter(request.history, request.id), request.threads, context)
}

/** Runs a sweep to its end, and gives all its points, those stored before a resumption included. */
export async function gatherPoints(
  design: Design,
  history: string | undefined,
  solve: (onPoint: SweepContext['onPoint']) => Promise<SweepEnding>,
): Promise<{ ending: SweepEnding; points: PointResult[]; figures: SweepFigures }> {
  const unsaved: PointResult[] = []
  const ending = await solve(({ run, ...point }) => {
    if (!history) unsaved.push({ ...point, result: run?.result ?? null })
  })
  const { id } = ending
  const points =
    history && id !== null ? studyPoints({ history, id }) : unsaved.sort((a, b) => a.number - b.number)
  const data = new SweepData(design)
  for (const point of points) data.add(point)
  return { ending, points, figures: data.figures() }
}

export interface OpenSweep extends Sweep, SweepFigures, Pick<StoredStudy, 'stop'> {}

/** A study with every outcome of the points stored so far. */
export function openSweep({ history, id }: RunAddress): OpenSweep {
  return readHistory(history, (database) => {
    const study = selectStudy(database, id)
    const sweep = sweepOf(study, history)
    const data = new SweepData(sweep.design)
    for (const point of selectPoints(database, id)) data.add(point)
    return { ...sweep, ...data.figures(), stop: study.stop }
  })
}
