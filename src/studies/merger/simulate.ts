import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Transfer, Ownership } from '../../games/game.ts'
import { type Model, goodsOf, rowsOf } from '../../games/kinds.ts'
import { type Result, hasAnswer } from '../../games/result.ts'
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
import { solve } from '../solve/solve.ts'
import { compensatingSaving } from './compensation.ts'
import { type Deal, transferOf } from './deal.ts'
import { effectsOf } from './effects.ts'
import { dealName } from './name.ts'
import { isVerified, type Merger, type MergerSummary, type STAGE_WORDS, whyNoSaving } from './report.ts'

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

const pricesOf = (result: Result) => goodsOf(result).map(({ price }) => price)

/** Solves a market before and after a merger, and saves both as a study. Bad input throws an InputError. */
export async function simulateMerger(
  request: MergerRequest,
  context: JobContext<MergerProgress> = {},
): Promise<MergerOutcome> {
  const { model, settings, deal } = request
  const { signal, onProgress } = context
  const owners =
    prepare(model).ownership ??
    refuse(['kind'], 'An inequality has no owners to merge.', 'Use a market model.')
  const ownership = transferOf(rowsOf(spelledOut(model)), deal)
  const merged = withMergedMoves(owners.merged(ownership), ownership)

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
  const compensation = await findSaving(owners, ownership, before, signal)

  const results = { before: before.result, after: after.result }

  const summary: MergerSummary = {
    ownership,
    ...effectsOf(owners, ownership, before.result, after.result),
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
  return { merger: { ...results, ...summary }, ...store(request, summary, [before, after], signal?.aborted) }
}

async function findSaving(
  owners: Ownership,
  ownership: Transfer,
  { result: before, settings: { maxIterations, timeLimit } }: SolvedRun,
  signal?: AbortSignal,
): Promise<Pick<MergerSummary, 'compensatingSaving' | 'noSavingBecause' | 'savingIsProved'>> {
  const found =
    hasAnswer(before) &&
    (await compensatingSaving(pricesOf(before), async (saving) => {
      await nextTurn()
      if (signal?.aborted) return null
      const trial = withMergedMoves(owners.merged({ ...ownership, saving }), ownership).model
      const result = await solve(
        { model: trial, settings: { start: before.point, maxIterations, timeLimit } },
        { signal, look: 'proofs' },
      )
      return hasAnswer(result) ? pricesOf(result) : null
    }))
  if (signal?.aborted) return { compensatingSaving: null, noSavingBecause: 'The search was stopped.' }
  if (!found)
    return { compensatingSaving: null, noSavingBecause: 'No equilibrium was verified before the merger.' }
  const savingIsProved = found.saving === 0 || (owners.pricesFallWithCosts?.() ?? false)
  return { compensatingSaving: found.saving, noSavingBecause: whyNoSaving(found), savingIsProved }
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
