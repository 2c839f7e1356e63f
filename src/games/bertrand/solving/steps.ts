import { towardFixedPoint } from '../../../maths/fixed-point.ts'
import type { Beginning, Method } from '../../../methods/method.ts'
import type { PriceMarket } from '../market.ts'
import { distanceBetween, jump } from './round.ts'
import { mappingOf } from './targets.ts'

/** Each price moves to its target, with Newton's steps where that is slow, or first if they are preferred. */
export function* markupSteps(
  market: PriceMarket,
  { point, tolerance }: Beginning,
  prefersNewton = false,
): Method<boolean> {
  const steps = towardFixedPoint(mappingOf(market), point, tolerance, prefersNewton)
  for (;;) {
    const next = steps.next()
    if (next.done) return next.value
    const { residual, isNewton } = next.value
    yield {
      point,
      anchor: null,
      step: NaN,
      residual,
      phase: isNewton || prefersNewton ? 'newton' : 'markups',
    }
  }
}

/** The same, but unless they converge the point is put back. */
export function* stepsOrBack(
  market: PriceMarket,
  beginning: Beginning,
  prefersNewton = false,
): Method<boolean> {
  const before = beginning.point.slice()
  if (yield* markupSteps(market, beginning, prefersNewton)) return true
  if (distanceBetween(market, beginning.point, before) > 0)
    yield jump(market, beginning.point, before, 'polish')
  return false
}
