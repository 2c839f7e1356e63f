import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Assessment } from '../../games/result.ts'
import { InputError } from '../../input/mistake.ts'
import type { Settings } from '../../methods/settings.ts'
import { keepPrepared, prepare } from '../../model/prepare.ts'
import type { Deal } from '../merger/deal.ts'
import { priceRiseOf } from '../merger/price-rise.ts'
import { dealOn } from '../merger/simulate.ts'
import { solve } from '../solve/solve.ts'
import { judgeWithin } from '../solve/verify.ts'
import { assuming, type Values } from './assumptions.ts'
import type { ReviewPoint } from './report/review.ts'
import { calibrateUnder, type Candidate, type Data } from './systems.ts'

interface Question {
  data: Data
  /** The observed market, which is the same at every point. */
  observed: Assessment
  deal: Deal
  settings: Settings
}

/** Calibrates afresh, checks the observed market, and solves it after the deal. A point without a model ends nothing else. */
export async function pointAt(
  candidate: Candidate,
  question: Question,
  parameters: Values,
  signal?: AbortSignal,
): Promise<ReviewPoint> {
  // A short solve never yields, so a review of many would hear no cancellation.
  await nextTurn()
  try {
    const { saving = question.deal.saving } = parameters as Partial<Values>
    const data = assuming(question.data, parameters)
    const { model: fitted, point } = calibrateUnder(candidate, data)
    const model = keepPrepared(fitted)
    const { ownership, merged } = dealOn(model, { ...question.deal, saving })
    const before = (await judgeWithin(prepare(model).judge(Float64Array.from(point)), signal)).judgement
      .finding
    const after = await solve(
      { model: merged.model, settings: { ...question.settings, start: point } },
      { signal, look: 'proofs' },
    )
    const verdicts = [before.verdict, after.verdict]
    const verdict = verdicts.includes('not-equilibrium')
      ? 'not-equilibrium'
      : verdicts.includes('unproven')
        ? 'unproven'
        : 'equilibrium'
    return {
      parameters,
      priceRise: verdict === 'not-equilibrium' ? null : priceRiseOf(ownership, question.observed, after),
      verdict,
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { parameters, priceRise: null, verdict: null, failure: error.mistakes[0].cause }
  }
}
