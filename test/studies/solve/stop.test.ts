import { afterEach, expect, test, vi } from 'vitest'
import { keepPrepared, prepare } from '../../../src/model/prepare.ts'
import { COURNOT } from '../../../src/games/cournot/cournot.ts'
import { drawChart } from '../../../src/studies/solve/charts.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { verifyPoint } from '../../../src/studies/solve/verify.ts'
import { example, market } from '../../models.ts'

// The second jump leaves each firm to a search, which concavity would otherwise spare it.
const crowd = market('100 - Q', Array(200).fill('q + if(q > 0, 0.01, 0) + if(q > 50, 1, 0)'))
const point = [99 / 201]

/** Each look at the clock takes a tenth of a second, as on a very slow machine. */
function slowClock() {
  let now = 0
  return vi.spyOn(performance, 'now').mockImplementation(() => (now += 100))
}

afterEach(() => vi.restoreAllMocks())

test('a verdict that cannot finish soon after Stop is unproven, and says why', async () => {
  slowClock()
  expect(await verifyPoint({ model: crowd, point }, { signal: AbortSignal.abort() })).toMatchObject({
    verdict: 'unproven',
    reason: 'The check was stopped before it could finish.',
  })
  const stopped = await solve({ model: crowd, settings: { start: point } }, { signal: AbortSignal.abort() })
  expect(stopped).toMatchObject({ verdict: 'unproven', stop: 'cancelled' })
  expect(stopped.markets[0].price).toBeCloseTo(100 - 200 * point[0], 9)
})

test('the time limit ends a verdict too', async () => {
  slowClock()
  expect(await solve({ model: crowd, settings: { start: point, timeLimit: 3 } })).toMatchObject({
    verdict: 'unproven',
    stop: 'time-limit',
    reason: 'The time limit was reached before the check could finish.',
  })
})

test('a verdict that can finish soon after Stop does', async () => {
  vi.spyOn(performance, 'now').mockReturnValue(0)
  const { verdict } = await verifyPoint({ model: crowd, point }, { signal: AbortSignal.abort() })
  expect(verdict).toBe('equilibrium')
})

test('a kept model is prepared once for its run, its verdict and its charts', async () => {
  using preparations = vi.spyOn(COURNOT, 'prepare')
  const model = keepPrepared(example('five-firms'))
  const { point } = await solve({ model })
  for (const id of ['diagram', 'costs', 'meritOrder', 'profit']) drawChart({ model, point, id, choice: 0 })
  expect(preparations).toHaveBeenCalledTimes(1)
  expect(prepare(structuredClone(model))).not.toBe(prepare(model))
})
