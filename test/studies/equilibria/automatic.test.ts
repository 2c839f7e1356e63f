import { describe, expect, test } from 'vitest'
import { solve } from '../../../src/studies/solve/solve.ts'
import { verify } from '../../../src/studies/solve/verify.ts'
import { equilibriaByEnumeration, largestGain, NEGLIGIBLE_GAIN } from './independent.ts'
import { entryMarket, randomMarket } from './random-markets.ts'

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed)

describe.each([
  ['auto', 200],
  ['best-reply', 80],
])('%s on random markets', (method, count) => {
  test('claims no false equilibrium, and always finds one under linear demand', async () => {
    for (const seed of seeds(count)) {
      const market = randomMarket(seed)
      const { verdict, point } = await solve({ model: market.model, settings: { method } })
      const expected = largestGain(market, point) < NEGLIGIBLE_GAIN ? 'equilibrium' : 'not-equilibrium'
      expect(verdict, `seed ${seed}`).toBe(expected)
      if (market.hasPotential) expect(verdict, `seed ${seed}`).toBe('equilibrium')
    }
  }, 60_000)
})

test('an equilibrium of a market without its spikes is refuted wherever a spike pays', () => {
  let refuted = 0
  for (const market of seeds(300).map(randomMarket)) {
    const firms = market.firms.map((firm) => {
      if (!/exp|abs|>=/.test(firm.formula)) return firm
      const c = firm.slope(0)
      return { ...firm, at: (q) => c * q, slope: () => c, corners: [], cuts: [] }
    })
    if (firms.every((firm, i) => firm === market.firms[i])) continue
    for (const point of equilibriaByEnumeration({ ...market, firms })) {
      const gain = largestGain(market, point)
      if (gain < NEGLIGIBLE_GAIN) continue
      const { verdict, deviation } = verify({ model: market.model, point })
      expect(verdict, market.model.name).toBe('not-equilibrium')
      expect(deviation.gain, market.model.name).toBeCloseTo(gain, 4)
      refuted++
    }
  }
  expect(refuted).toBeGreaterThan(40)
}, 60_000)

test('auto settles which of 1,000 firms with fixed costs enter', async () => {
  const market = entryMarket(1000, 1)
  const { verdict, point, phases } = await solve({ model: market.model })
  expect(verdict).toBe('equilibrium')
  expect(largestGain(market, point)).toBeLessThan(1e-9)
  expect(phases.map(({ phase }) => phase)).toContain('best-reply')
}, 60_000)

test.each([940, 1041])(
  'where best replies circle an equilibrium, auto searches for it (seed %d)',
  async (seed) => {
    const market = randomMarket(seed)
    const { stop, point, phases } = await solve({ model: market.model })
    expect([stop, phases.at(-1).phase]).toEqual(['converged', 'search'])
    expect(largestGain(market, point)).toBeLessThan(NEGLIGIBLE_GAIN)
  },
)

test('replies that settle slowly still give eight digits', async () => {
  // Each round shrinks the error of this market by under 2%.
  const market = randomMarket(5075)
  const [expected] = equilibriaByEnumeration(market)
  expect((await solve({ model: market.model })).point).toEqual(expected.map((q) => expect.closeTo(q, 8)))
})
