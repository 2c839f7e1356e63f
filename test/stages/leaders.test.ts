import { describe, expect, test } from 'vitest'
import { solve, verify } from '../../src/index.ts'
import { METHODS } from '../../src/methods/settings.ts'
import { simulateMerger } from '../../src/studies/merger/simulate.ts'
import { resultTables } from '../../src/studies/solve/report.ts'
import { example, expectDigits, market } from '../models.ts'
import { drawsFrom } from '../studies/equilibria/random-markets.ts'

const led = (price, firms, leaders = ['A']) =>
  market(price, firms, { owners: leaders.map((name) => ({ name, leads: true })) })

test.each([
  ['stackelberg', [45, 22.5]],
  ['deterrence', [70, 0]],
  ['two-leaders', [30, 30, 10, 10]],
  // Murphy, Sherali and Soyster (1982).
  ['five-firms-led', [42.53824689, 41.07724125, 43.11585317, 42.19506714, 38.82388151]],
])('%s is proved', async (id, point) => {
  const result = await solve({ model: example(id) })
  expect(result).toMatchObject({ verdict: 'equilibrium', headline: 'Stackelberg equilibrium' })
  expectDigits(result.point, point)
  expect(verify({ model: example(id), point: result.point }).verdict).toBe('equilibrium')
})

test.each(METHODS)('%s solves the followers, and the search is kept', async (method) => {
  const { point, leaders } = await solve({
    model: led('100 - Q', ['10*q', '10*q']),
    settings: { method, ...(method === 'paper' && { step: 0.3 }) },
  })
  expectDigits(point, [45, 22.5])
  expect(leaders).toMatchObject([{ player: 'A', path: [{ chosen: { A: expect.closeTo(45, 8) } }] }])
  for (const { x, y } of leaders[0].curves.A.filter(({ x }) => x < 90))
    expect(y).toBeCloseTo((x * (90 - x)) / 2, 6)
})

test('the Cournot point is refuted by the leader, and a point off the reaction curve by the follower', () => {
  const model = example('stackelberg')
  expect(verify({ model, point: [30, 30] }).deviation).toMatchObject({
    who: 'A',
    gain: expect.closeTo(112.5, 7),
  })
  expect(verify({ model, point: [45, 20] }).deviation).toMatchObject({
    who: 'B',
    gain: expect.closeTo(6.25, 7),
  })
})

test('the result says when entry is deterred, and sets the outcome beside that of Cournot', async () => {
  const result = await solve({ model: example('deterrence') })
  expect(result.explanation).toContain('A deters the entry of B')
  expect(resultTables(result).at(-1).rows[0]).toEqual(['Price', 30, expect.closeTo(40, 8)])
  expect((await solve({ model: example('stackelberg') })).explanation).not.toContain('deter')
})

test('leading changes nothing where the follower is at capacity', async () => {
  const result = await solve({ model: led('100 - Q', ['10*q', { cost: '10*q', max: 10 }]) })
  expectDigits(result.point, [40, 10])
  expect(result.explanation).toContain('every follower is at its upper limit')
})

test.each([
  // The fringe supplies P − 10, so the leader faces P = 55 − q/2.
  ['a rising fringe', led('100 - Q', ['10*q', { cost: '10*q + q^2/2', conduct: 0 }]), [45, 22.5]],
  [
    'a fringe with one cost, which it prices out',
    led('100 - Q', ['10*q', { cost: '30*q', conduct: 0 }]),
    [70, 0],
  ],
  ['its own capacity', led('100 - Q', [{ cost: '10*q', max: 20 }, '10*q']), [20, 35]],
  ['a fixed cost that it cannot cover', led('100 - Q', ['10*q + if(q > 0, 1100, 0)', '10*q']), [0, 45]],
  // With equal costs c and unit elasticity, both make 1/(4c) of the spending.
  ['unit elasticity', led('100/Q', ['q', 'q']), [25, 25]],
])('a leader with %s is proved', async (_, model, point) => {
  const result = await solve({ model })
  expect(result.verdict).toBe('equilibrium')
  expectDigits(result.point, point)
})

test('a leader in two markets is searched, and no proof is claimed', async () => {
  const markets = [100, 70].map((a) => ({ name: `M${a}`, price: `${a} - Q` }))
  const result = await solve({ model: led(markets, ['10*q', '10*q']) })
  expect(result).toMatchObject({ verdict: 'unproven', isBestFound: true, headline: 'No better move found' })
  expectDigits(result.point, [45, 30, 22.5, 15])
})

test('a merged firm leads if one of its parties did', async () => {
  const model = led('100 - Q', ['10*q', '20*q', '10*q'])
  const { merger } = await simulateMerger({ model, settings: {}, deal: { owners: ['A', 'B'] } })
  expectDigits(merger.after.point, [45, 0, 22.5], 7)
  expect(merger.notes).toContain('The merged firm leads, as one of its parties did.')
})

describe('against brute force', () => {
  /** Under P = 100 − Q: the leader's best profit over a fine grid, and over every set of followers that could run. */
  function bestByBruteForce(cost, followers) {
    let best = -Infinity
    for (let set = 0; set < 2 ** followers.length; set++) {
      for (let total = 0.05; total < 100; total += 0.05) {
        const price = 100 - total
        const outputs = followers.map(({ c, d, max }, j) =>
          set & (1 << j) ? Math.min(max, Math.max(0, (price - c) / (1 + 2 * d))) : 0,
        )
        const stays = followers.every(({ c, d, F, max }, j) => {
          const q = set & (1 << j) ? outputs[j] : Math.min(max, Math.max(0, (price - c) / (2 + 2 * d)))
          const profit = q * (price - (set & (1 << j) ? 0 : q) - c - d * q) - F
          return set & (1 << j) ? profit >= 0 : profit <= 0
        })
        const own = outputs.reduce((left, q) => left - q, total)
        if (stays && own >= 0) best = Math.max(best, own * (price - cost))
      }
    }
    return best
  }

  test('no output of a leader is better than the one proved', async () => {
    for (let seed = 0; seed < 40; seed++) {
      const draw = drawsFrom(seed)
      const followers = Array.from({ length: 1 + (seed % 3) }, () => ({
        c: draw(5, 40),
        d: draw(0, 0.5),
        F: draw(1, 150),
        max: draw(8, 40),
      }))
      const cost = draw(5, 25)
      const rows = followers.map(({ c, d, F, max }) => ({
        cost: `${c}*q + ${d}*q^2 + if(q > 0, ${F}, 0)`,
        max,
      }))
      const { verdict, owners } = await solve(
        { model: led('100 - Q', [`${cost}*q`, ...rows]) },
        { look: 'proofs' },
      )
      const brute = bestByBruteForce(cost, followers)
      expect(verdict, `seed ${seed}`).toBe('equilibrium')
      expect(owners[0].profit, `seed ${seed}`).toBeGreaterThan(brute - 1e-7)
      expect(owners[0].profit, `seed ${seed}`).toBeLessThan(brute + 6)
    }
  })
})
