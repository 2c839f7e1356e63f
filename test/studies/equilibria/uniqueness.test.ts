import { readFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { readModel, solve, verify } from '../../../src/index.ts'
import { simulateMerger } from '../../../src/studies/merger/simulate.ts'
import { mergerTables, savingSentence } from '../../../src/studies/merger/report/merger.ts'
import { near } from '../../cli/oligo.ts'
import { example, market } from '../../models.ts'
import { appliedMarket, FAMILIES } from './applied-markets.ts'
import { auditApplied, auditSingle } from './audit.ts'
import { bruteForce } from './brute-owners.ts'

// The look has a limit of time, which must not decide a test.
vi.spyOn(performance, 'now').mockReturnValue(0)

const fixture = (name) =>
  readModel(readFileSync(new URL(`../../fixtures/markets/${name}.json`, import.meta.url)))

test.each([
  'five-firms',
  'isoelastic-duopoly',
  'priced-out',
  'three-regions',
  'two-markets',
  'differentiated',
  'competitive-fringe',
  'adjustment-cost',
  'paper-toy',
])('%s is proved unique, without a look', async (id) => {
  const result = await solve({ model: example(id) }, { look: 'proofs' })
  expect(result).toMatchObject({ uniqueness: 'unique', explanation: expect.stringContaining('the only one') })
})

test('a fixed cost of 30 has two other equilibria, at a price of 11', async () => {
  const { uniqueness, others, explanation } = await solve({ model: example('fixed-cost-30') })
  expect(uniqueness).toBe('several')
  expect(others.sort()).toEqual([near([0, 9]), near([9, 0])])
  expect(explanation).toContain('there are 2 others, and the price ranges from 8 to 11.')
})

test.each([
  // At the kink Q = 40, each firm stays while 0 ≤ 60 − 10 ≤ 2q.
  ['a price cap', market('min(60, 140 - 2*Q)', ['10*q + q^2/2', '10*q + q^2/2']), [50 / 3, 70 / 3]],
  // With 50 sold at a price of 50, each would sell more while q < 40.
  ['a quota', market('100 - Q', ['10*q', '10*q'], { constraints: [{ name: 'Quota', limit: 50 }] }), [10, 40]],
])('%s gives the two ends of its continuum', async (_, model, ends) => {
  const { uniqueness, others } = await solve({ model })
  expect(uniqueness).toBe('several')
  expect(
    others
      .slice(0, 2)
      .map(([first]) => first)
      .sort((a, b) => a - b),
  ).toEqual(near(ends))
})

test.each([
  [
    'two price takers with one cost',
    market(
      '100 - Q',
      [0, 1].map(() => ({ cost: '10*q', conduct: 0 })),
    ),
  ],
  // (30, 30) on the steep part, and (66.7, 66.7) on the flat one.
  ['convex costs under a demand that flattens', market('max(100 - Q, 30 - Q/10)', ['10*q', '10*q'])],
  ['free output at a price of zero', market('max(0, 100 - Q)', ['0', '0'])],
])('%s are not called unique', async (_, model) => {
  expect(await solve({ model })).toMatchObject({
    verdict: 'equilibrium',
    uniqueness: expect.not.stringMatching('unique'),
  })
})

test.each(['logit-quantities', 'price-cap-regions', 'price-cap-duopoly', 'twin-plants'])(
  '%s is settled',
  async (name) => {
    expect(await solve({ model: fixture(name) }, { look: 'proofs' })).toMatchObject({
      verdict: 'equilibrium',
    })
  },
)

test('one plant too few among twins is refuted', async () => {
  const model = fixture('twin-plants')
  const { point } = await solve({ model }, { look: 'proofs' })
  const shut = point.findIndex((output) => output > 0)
  expect(verify({ model, point: point.with(shut, 0) }).verdict).toBe('not-equilibrium')
})

test('what stays unproven reports its search', () => {
  const { verdict, search } = verify({ model: market('100/Q', ['q']), point: [1e-12] })
  expect(verdict).toBe('unproven')
  expect(search.tried).toBeGreaterThan(0)
  expect(search.largestGain).toBeLessThan(1e-9)
})

test('a merger marks a side with several equilibria, and a saving that is not proved the least', async () => {
  const merge = async (id) =>
    (await simulateMerger({ model: example(id), settings: {}, deal: { owners: ['A', 'B'] } })).merger
  const [fixed, plain] = [await merge('fixed-cost-30'), await merge('five-firms')]
  expect(mergerTables(fixed)[0].columns[1].title).toBe('Before (one of several)')
  expect(savingSentence(fixed)).toContain('may have been missed')
  expect(plain).toMatchObject({ savingIsProved: true, notes: [] })
})

test('symmetry of cross effects is proved for polynomials, and otherwise said to be sampled', () => {
  const markets = [
    { name: 'X', price: '100 - Q - Q*Q[Y]/50' },
    { name: 'Y', price: '100 - Q - Q[X]^2/100' },
  ]
  expect(verify({ model: market(markets, ['q']), point: [10] }).warnings).toEqual([])
  expect(verify({ model: fixture('logit-quantities'), point: [100] }).warnings).toEqual([
    expect.stringContaining('no proof'),
  ])
})

describe('against brute force, in random units', () => {
  const sound = {
    isFalse: false,
    isFalselyUnique: false,
    result: { verdict: expect.not.stringMatching('unproven') },
  }
  test.each(Object.keys(FAMILIES))('%s', async (family) => {
    for (let seed = 1; seed <= 6; seed++)
      expect(await auditApplied(family, seed, 'proofs'), `seed ${seed}`).toMatchObject(sound)
  })
  test('a firm that holds every permit leaves no gain, unless it spares some', () => {
    const { economy } = appliedMarket('Permits', 398)
    const { largestGain } = bruteForce(economy)
    const all = economy.permits / economy.plants[1].emits
    expect(largestGain([0, all, 0])).toBeLessThan(1e-8)
    expect(largestGain([0, all * (1 - 1e-5), 0])).toBeGreaterThan(0.1)
  })
  test('Single plants', async () => {
    for (let seed = 0; seed < 40; seed++) expect(await auditSingle(seed), `seed ${seed}`).toMatchObject(sound)
  })
})
