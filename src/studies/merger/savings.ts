/** The market after a merger, at other savings than the deal's own. */
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Ownership, Transfer } from '../../games/game.ts'
import { goodsOf } from '../../games/kinds.ts'
import { hasAnswer, type Result } from '../../games/result.ts'
import type { SolvedRun } from '../../history/studies.ts'
import { roundUp } from '../../report/plot.ts'
import { withMergedMoves } from '../../stages/merged.ts'
import { solve } from '../solve/solve.ts'
import { compensatingSaving } from './compensation.ts'
import { priceRiseOf } from './price-rise.ts'
import { type MergerSummary, whyNoSaving } from './report/merger.ts'

const STEPS_DRAWN = 8

/** Null without a verified equilibrium. */
type Trial = (saving: number) => Promise<Result | null>

const pricesOf = (result: Result) => goodsOf(result).map(({ price }) => price)

export function trialsOf(
  owners: Ownership,
  transfer: Transfer,
  before: SolvedRun,
  signal?: AbortSignal,
): Trial {
  const { maxIterations, timeLimit } = before.settings
  const settings = { start: before.result.point, maxIterations, timeLimit }
  return async (saving) => {
    await nextTurn()
    if (signal?.aborted) return null
    const { model } = withMergedMoves(owners.merged({ ...transfer, saving }), transfer)
    const result = await solve({ model, settings }, { signal, look: 'proofs' })
    return hasAnswer(result) ? result : null
  }
}

export async function findSaving(
  owners: Ownership,
  before: Result,
  trial: Trial,
  signal?: AbortSignal,
): Promise<Pick<MergerSummary, 'compensatingSaving' | 'noSavingBecause' | 'savingIsProved'>> {
  const pricesAt = async (saving: number) => {
    const result = await trial(saving)
    return result && pricesOf(result)
  }
  const found = hasAnswer(before) && (await compensatingSaving(pricesOf(before), pricesAt))
  if (signal?.aborted) return { compensatingSaving: null, noSavingBecause: 'The search was stopped.' }
  if (!found)
    return { compensatingSaving: null, noSavingBecause: 'No equilibrium was verified before the merger.' }
  const savingIsProved = found.saving === 0 || (owners.pricesFallWithCosts?.() ?? false)
  return { compensatingSaving: found.saving, noSavingBecause: whyNoSaving(found), savingIsProved }
}

/** The rise in price at even steps of saving, to a little past `reach`. */
export async function curveUpTo(
  reach: number,
  transfer: Transfer,
  before: Result,
  trial: Trial,
): Promise<MergerSummary['savingCurve']> {
  const end = Math.min(1, roundUp(Math.max(0.05, 1.2 * reach)))
  const curve = []
  for (let step = 0; step <= STEPS_DRAWN; step++) {
    const saving = (end * step) / STEPS_DRAWN
    const after = await trial(saving)
    curve.push({ saving, priceRise: after && priceRiseOf(transfer, before, after) })
  }
  return curve
}
