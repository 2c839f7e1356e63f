import { assess } from '../../games/assess.ts'
import type { Model } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import { silently, type Work } from '../../maths/work.ts'
import { type JobContext, stopwatch, finish } from '../../methods/context.ts'
import type { Stop } from '../../methods/iterate.ts'
import { stateOf } from '../../methods/plan.ts'
import { fitShadowPrices, brokenLimit } from '../../methods/problem/limits.ts'
import { prepare } from '../../model/prepare.ts'
import { openingOf } from '../../stages/opening.ts'
import { type Judgement, unprovenBecause } from '../../verdict/finding.ts'

export interface PointRequest {
  model: Model
  point: readonly number[]
}

const CUT_SHORT = {
  cancelled: 'The check was stopped before it could finish.',
  'time-limit': 'The time limit was reached before the check could finish.',
}

/** The verdict on any point. First moves are taken as the model states them. Bad input throws an InputError. */
export function verify(request: PointRequest): Assessment {
  const { work, conclude } = checkOf(request)
  return conclude(silently(work))
}

/** The same, and it can be stopped. */
export async function verifyPoint(request: PointRequest, { signal }: JobContext = {}): Promise<Assessment> {
  const { work, conclude } = checkOf(request)
  return conclude((await judgeWithin(work, signal)).judgement)
}

function checkOf({ model, point }: PointRequest) {
  const lap = stopwatch()
  const game = prepare(model)
  const opening = openingOf(model, game)
  const state = stateOf(game, point, ['point'])
  const seconds = { prepare: lap(), solve: 0 }
  const last = !opening || brokenLimit(game, state) ? game : opening.lastGame(state)
  state.set(fitShadowPrices(last, state), game.names.length)
  function* judge(): Work<Judgement> {
    const judgement = yield* last.judge(state)
    if (opening && judgement.finding.verdict !== 'not-equilibrium') yield* opening.examine(state)
    return judgement
  }
  function conclude(judgement: Judgement): Assessment {
    const findings = assess(game, state, judgement)
    return {
      ...(opening?.conclude(findings) ?? findings),
      iterations: 0,
      seconds: { ...seconds, verify: lap() },
    }
  }
  return { work: judge(), conclude }
}

/** A verdict that is cut short is `unproven`, and `stop` says why. */
export async function judgeWithin(
  work: Work<Judgement>,
  signal?: AbortSignal,
  timeLimit?: number,
): Promise<{ judgement: Judgement; stop?: Stop }> {
  const ended = await finish(work, signal, timeLimit)
  return 'value' in ended ? { judgement: ended.value } : cutShort(ended.stop)
}

export const cutShort = (stop: keyof typeof CUT_SHORT) => ({
  stop,
  judgement: { finding: unprovenBecause(CUT_SHORT[stop]), replies: [] },
})
