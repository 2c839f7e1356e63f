import { fitShadowPrices } from '../../methods/problem/limits.ts'
import type { Model } from '../../games/kinds.ts'
import { assess } from './assess.ts'
import type { Assessment } from '../../games/result.ts'
import { prepare, stateOf, stopwatch } from '../../model/prepare.ts'

/** The verdict on any point. Bad input throws an InputError. */
export function verify({ model, point }: { model: Model; point: readonly number[] }): Assessment {
  const lap = stopwatch()
  const prepared = prepare(model)
  const state = stateOf(prepared, point, ['point'])
  const prepareSeconds = lap()
  state.set(fitShadowPrices(prepared, state), prepared.names.length)
  return {
    ...assess(prepared, state),
    iterations: 0,
    seconds: { prepare: prepareSeconds, solve: 0, verify: lap() },
  }
}
