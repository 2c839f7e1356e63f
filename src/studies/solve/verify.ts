import type { Game } from '../../games/game.ts'
import type { Model } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import { dot } from '../../maths/vector.ts'
import { silently } from '../../maths/work.ts'
import { type JobContext, stopwatch, finish } from '../../methods/context.ts'
import type { Stop } from '../../methods/iterate.ts'
import { stateOf } from '../../methods/plan.ts'
import { fitShadowPrices } from '../../methods/problem/limits.ts'
import { prepare } from '../../model/prepare.ts'
import { type Judgement, unprovenBecause } from '../../verdict/finding.ts'

export interface PointRequest {
  model: Model
  point: readonly number[]
}

type Findings = Omit<Assessment, 'seconds' | 'iterations'>

const CUT_SHORT = {
  cancelled: 'The check was stopped before it could finish.',
  'time-limit': 'The time limit was reached before the check could finish.',
}

/** The verdict on any point. Bad input throws an InputError. */
export function verify(request: PointRequest): Assessment {
  const { game, state, conclude } = checkOf(request)
  return conclude(silently(game.judge(state)))
}

/** The same, and it can be stopped. */
export async function verifyPoint(request: PointRequest, { signal }: JobContext = {}): Promise<Assessment> {
  const { game, state, conclude } = checkOf(request)
  return conclude((await judgeWithin(game, state, signal)).judgement)
}

function checkOf({ model, point }: PointRequest) {
  const lap = stopwatch()
  const game = prepare(model)
  const state = stateOf(game, point, ['point'])
  const seconds = { prepare: lap(), solve: 0 }
  state.set(fitShadowPrices(game, state), game.names.length)
  const conclude = (judgement: Judgement): Assessment => ({
    ...assess(game, state, judgement),
    iterations: 0,
    seconds: { ...seconds, verify: lap() },
  })
  return { game, state, conclude }
}

/** A verdict that is cut short is `unproven`, and `stop` says why. */
export async function judgeWithin(
  game: Game,
  state: Float64Array,
  signal?: AbortSignal,
  timeLimit?: number,
): Promise<{ judgement: Judgement; stop?: Stop }> {
  const ended = await finish(game.judge(state), signal, timeLimit)
  if ('value' in ended) return { judgement: ended.value }
  return { ...ended, judgement: { finding: unprovenBecause(CUT_SHORT[ended.stop]), replies: [] } }
}

/** The verdict and the outcomes. What a kind does not have stays empty. */
export function assess(game: Game, state: Float64Array, judgement: Judgement): Findings {
  const count = game.names.length
  return {
    ...judgement.finding,
    ...{ headline: '', explanation: '', consumerSurplus: null, producerSurplus: null, welfare: null },
    ...{ markets: [], firms: [], owners: [], variables: [] },
    ...game.outcome(state, judgement),
    point: Array.from(state.subarray(0, count)),
    constraints: game.constraints.map(({ name, coefficients, limit }, k) => ({
      name,
      use: dot(coefficients, state),
      limit,
      shadowPrice: state[count + k],
    })),
  }
}
