import { type Model, rowsOf } from '../../games/kinds.ts'
import { hasAnswer } from '../../games/result.ts'
import type { RunAddress } from '../../history/actions/browse.ts'
import { readHistory } from '../../history/open.ts'
import { selectPoints, selectStudy, type SolvedRun } from '../../history/studies.ts'
import { saveStudy } from '../../history/study-writer.ts'
import { refuse } from '../../input/mistake.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Settings } from '../../methods/settings.ts'
import { spelledOut } from '../../model/copies.ts'
import { prepare } from '../../model/prepare.ts'
import { withMergedMoves } from '../../stages/merged.ts'
import { solveInMemory } from '../solve/in-memory.ts'
import { type Deal, transferOf } from './deal.ts'
import { effectsOf } from './effects.ts'
import { thresholdsOf } from './guidelines.ts'
import { dealName } from './name.ts'
import { priceRiseOf } from './price-rise.ts'
import { isVerified, type Merger, type MergerSummary, type STAGE_WORDS } from './report/merger.ts'
import { curveUpTo, findSaving, trialsOf } from './savings.ts'

export interface MergerRequest {
  model: Model
  settings: Settings
  deal: Deal
  /** The database in which to save the study, if any. */
  history?: string
}

export interface MergerProgress {
  stage: keyof typeof STAGE_WORDS
}

export interface MergerOutcome {
  merger: Merger
  /** Null if the study is in no history. */
  id: number | null
  /** Why the study could not be stored. The results hold regardless. */
  failure: string | null
}

export interface StoredMerger {
  modelName: string
  merger: Merger
  runIds: number[]
}

/** A deal as it bears on a model, and the model after it. Bad input throws an InputError. */
export function dealOn(model: Model, deal: Deal) {
  const owners =
    prepare(model).ownership ??
    refuse(['kind'], 'An inequality has no owners to merge.', 'Use a market model.')
  const ownership = transferOf(rowsOf(spelledOut(model)), deal)
  return { owners, ownership, merged: withMergedMoves(owners.merged(ownership), ownership) }
}

/** Solves a market before and after a merger, and saves both as a study. Bad input throws an InputError. */
export async function simulateMerger(
  request: MergerRequest,
  context: JobContext<MergerProgress> = {},
): Promise<MergerOutcome> {
  const { summary, sides } = await compareAcross(request, context)
  const merger = { before: sides[0].result, after: sides[1].result, ...summary }
  return { merger, ...store(request, summary, sides, context.signal?.aborted) }
}

/** The runs before and after a deal, and what changes between them. */
export async function compareAcross(
  { model, settings, deal, history }: MergerRequest,
  { signal, onProgress }: JobContext<MergerProgress>,
): Promise<{ summary: MergerSummary; sides: SolvedRun[] }> {
  const { owners, ownership, merged } = dealOn(model, deal)

  onProgress?.({ stage: 'before' })
  const start = settings.start ?? owners.observedPoint?.()
  const before = await solveInMemory(
    { model, settings: { ...settings, ...(start && { start }) } },
    { signal },
  )
  onProgress?.({ stage: 'after' })
  // Where there are several equilibria, the market is taken to move on from the one that it was in.
  const onward =
    before.result.verdict === 'equilibrium' && !before.result.leaders
      ? { start: before.result.point, anchor: undefined }
      : {}
  const after = await solveInMemory({ model: merged.model, settings: { ...settings, ...onward } }, { signal })
  onProgress?.({ stage: 'saving' })
  const trial = trialsOf(owners, ownership, before, signal)
  const compensation = await findSaving(owners, before.result, trial, signal)
  const isDrawn = history !== undefined && hasAnswer(before.result)
  const reach = Math.max(ownership.saving, compensation.compensatingSaving ?? 1)
  const savingCurve = isDrawn && (await curveUpTo(reach, ownership, before.result, trial))
  const effects = effectsOf(owners, ownership, before.result, after.result)

  const results = { before: before.result, after: after.result }

  const summary: MergerSummary = {
    ownership,
    ...effects,
    priceRise: priceRiseOf(ownership, before.result, after.result),
    thresholds: thresholdsOf(effects.hhi, ownership, before.result),
    ...(owners.screens && { screens: owners.screens(ownership, before.result.point) }),
    ...(savingCurve && { savingCurve }),
    ...compensation,
    textbookSaving:
      before.result.verdict === 'equilibrium'
        ? (owners.textbookSaving?.(ownership, before.result) ?? null)
        : null,
    notes: [
      ...(isVerified(results)
        ? []
        : ['These figures do not compare two equilibria, and do not predict what the merger would do.']),
      ...Object.entries(results).flatMap(([side, { uniqueness }]) =>
        uniqueness === 'several'
          ? [`There are several equilibria ${side} the merger, and these figures are those of one.`]
          : [],
      ),
      ...ownership.notes,
      ...merged.notes,
    ],
  }
  return { summary, sides: [before, after] }
}

function store(
  { history, model, deal }: MergerRequest,
  summary: MergerSummary,
  runs: SolvedRun[],
  wasStopped = false,
): Omit<MergerOutcome, 'merger'> {
  if (history === undefined) return { id: null, failure: null }
  const name = `${model.name}: ${dealName(summary.ownership.name, deal)}`
  const study = {
    kind: 'merger',
    name,
    modelName: model.name,
    definition: deal,
    summary,
  } as const
  const points = runs.map((run, number) => ({
    number,
    name: [model.name, name][number],
    parameters: {},
    run,
    failure: null,
  }))
  try {
    return {
      id: saveStudy(history, { ...study, stop: wasStopped ? 'cancelled' : 'completed' }, points),
      failure: null,
    }
  } catch (error) {
    return {
      id: null,
      failure: `The merger was not saved. ${error instanceof Error ? error.message : String(error)}`,
    }
  }
}

export function openMerger({ history, id }: RunAddress): StoredMerger {
  return readHistory(history, (database) => {
    const { kind, modelName, summary } = selectStudy(database, id)
    const points = [...selectPoints(database, id)].flatMap((point) => (point.runId !== null ? [point] : []))
    if (kind !== 'merger' || points.length !== 2)
      refuse([], `Study ${id} does not hold both sides of a merger.`, 'Simulate it again.')
    const [before, after] = points.map(({ result }) => result)
    return {
      modelName,
      merger: { ...(summary as MergerSummary), before, after },
      runIds: points.map(({ runId }) => runId),
    }
  })
}
