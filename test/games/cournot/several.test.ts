import { expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { expectDigits, market } from '../../models.ts'

const marketsOf = (...prices) => prices.map((price, m) => ({ name: `M${m}`, price }))
const crowd = (count, cost) => Array.from({ length: count }, (_, i) => cost(10 + i / 5))

async function solved(model) {
  const result = await solve({ model })
  expect(result).toMatchObject({ stop: 'converged', verdict: 'equilibrium' })
  return result
}

test('a floor under the price changes nothing while it is not reached', async () => {
  const firms = crowd(30, (c) => `${c}*q`)
  const floored = await solved(market(marketsOf('max(0, 100 - Q)', 'max(0, 80 - Q/2)'), firms))
  expectDigits(floored.point, (await solved(market(marketsOf('100 - Q', '80 - Q/2'), firms))).point)
})

test('nor does it with cross effects', async () => {
  const prices = [1, 0].map((other) => `max(0, 100 - Q - Q[M${other}]/2)`)
  // By symmetry each market has P = 100 − 1.5 Q.
  expectDigits(
    (await solved(market(marketsOf(...prices), ['10*q', '20*q']))).point,
    [100, 100, 70, 70].map((x) => x / 4.5),
  )
})

test('firms rest on a kink in one market, and compete as usual in another', async () => {
  const { markets, point } = await solved(
    market(marketsOf('min(80 - Q, 120 - 3*Q)', '80 - Q'), ['35*q', '40*q']),
  )
  expectDigits([markets[0].quantity, point[1], point[3]], [20, 50 / 3, 35 / 3])
})

test('a step in demand is met by a total that misses it by rounding', () => {
  expect(0.1 + 0.2).toBeGreaterThan(0.3)
  const result = verify({ model: market('if(Q <= 0.3, 20, 5)', ['6*q', '6*q']), point: [0.1, 0.2] })
  expect(result).toMatchObject({ verdict: 'equilibrium', markets: [{ price: 20 }] })
})

test("a ban has the least shadow price that supports it, by Newton's method", async () => {
  const constraints = [{ name: 'Ban', limit: 0, market: 'M1' }]
  const result = await solved(
    market(
      marketsOf('100 - Q', '80 - Q'),
      crowd(40, (c) => `${c}*q`),
      { constraints },
    ),
  )
  expect(result.phases).toEqual([{ phase: 'newton', from: 0 }])
  expect(result.markets[1].quantity).toBe(0)
  expectDigits([result.constraints[0].shadowPrice], [80 - 10])
})

test('among 30 firms with a fixed cost in two markets, those that enter play Cournot', async () => {
  const { firms, markets } = await solved(
    market(
      marketsOf('100 - Q', '80 - Q/2'),
      crowd(30, (c) => `${c}*q + if(q > 0, 50, 0)`),
    ),
  )
  const costs = firms.flatMap(({ output }, i) => (output > 0 ? [10 + i / 5] : []))
  const priceOf = (intercept) => costs.reduce((sum, c) => sum + c, intercept) / (costs.length + 1)
  expectDigits(
    markets.map(({ price }) => price),
    [priceOf(100), priceOf(80)],
  )
  expect(Math.min(...firms.map(({ profit }) => profit))).toBe(0)
})

test('a quota over markets in unlike units is verified', async () => {
  const constraints = [{ name: 'Quota', limit: 1e7 }]
  expect(
    (await solved(market(marketsOf('100 - 1e-6*Q', '1e6 - 1e4*Q'), ['10*q', '20*q'], { constraints })))
      .variational,
  ).toBe(true)
})
