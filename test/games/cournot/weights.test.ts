import { expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { applyChanges } from '../../../src/model/change.ts'
import { benchmarks } from '../../../src/studies/benchmarks/benchmarks.ts'
import { simulateMerger } from '../../../src/studies/merger/simulate.ts'
import { findMistakes } from '../../../src/studies/solve/validate.ts'
import { example, expectDigits, market } from '../../models.ts'

const three = market('100 - Q', ['10*q', '10*q', '10*q'])

test("a stake enters the verdict and the modified HHI, and profit stays the firm's own", async () => {
  const model = example('minority-stake')
  const { verdict, uniqueness, point, firms, markets } = await solve({ model })
  expect([verdict, uniqueness]).toEqual(['equilibrium', 'unique'])
  expectDigits(point, [270 / 11, 360 / 11])
  expectDigits([firms[0].profit, markets[0].modifiedHhi], [(270 * 360) / 121, (10_000 * (9 + 16 + 3)) / 49])
  // Against 30, A's objective is (q + 7.5)(60 − q), which peaks at 26.25.
  expectDigits([verify({ model, point: [30, 30] }).deviation.gain], [3.75 ** 2])
})

test.each([
  ['linear demand', '100 - Q', (Q) => 100 - Q],
  ['isoelastic demand', '(500/Q)^(1/1.5)', (Q) => (500 / Q) ** (1 / 1.5)],
  ['an infinite consumer surplus', '500/Q', (Q) => 500 / Q],
  ['a kink', 'min(100 - Q, 130 - 2*Q)', (Q) => Math.min(100 - Q, 130 - 2 * Q)],
])('a public firm sells until the price meets its marginal cost, under %s', async (_, price, priceAt) => {
  const model = { ...example('public-firm'), markets: [{ name: 'Market', price }] }
  const { verdict, point } = await solve({ model }, { look: 'proofs' })
  expect(verdict).toBe('equilibrium')
  expectDigits([point[0]], [priceAt(point[0] + point[1] + point[2])])
  expect(verify({ model, point: point.with(0, 0.9 * point[0]) }).verdict).toBe('not-equilibrium')
})

test('a weight of 1 on a rival in a related market gives the joint optimum', async () => {
  const markets = ['X', 'Y'].map((name, m) => ({ name, price: `100 - Q - Q[${'YX'[m]}]/2` }))
  const firms = ['X', 'Y'].map((name) => ({ cost: '10*q', sells: { [name]: 0 } }))
  const model = market(markets, firms, {
    owners: ['A', 'B'].map((name, o) => ({ name, weights: { ['BA'[o]]: 1 } })),
  })
  const { verdict, point } = await solve({ model })
  expect(verdict).toBe('equilibrium')
  expectDigits(point, [30, 30])
  expectDigits([verify({ model, point: [36, 36] }).deviation.gain], [81])
})

test('--set reaches a weight that the file does not list, and a merger combines weights', async () => {
  const set = { 'owners[A].weights[C]': 0.2, 'owners[B].weights[C]': 0.1, 'owners[C].weights[A]': 0.4 }
  const { model } = applyChanges(
    three,
    Object.entries(set).map(([name, value]) => ({ name, value })),
  )
  const { merger } = await simulateMerger({ model, settings: {}, deal: { owners: ['A', 'B'] } })
  // Each side then has a weight of 0.2 on the other.
  expectDigits(
    merger.after.owners.map(({ output }) => output),
    [90 / 3.2, 90 / 3.2],
  )
  expect(merger.notes.join()).toContain('largest weight')
})

test.each([
  [[{ name: 'Z', leads: true }], 'There is no owner "Z".'],
  [[{ name: 'A', weights: { Z: 1 } }], 'There is no owner "Z".'],
  [[{ name: 'A', weights: { A: 0.5 } }], 'always 1'],
])('%j is refused', (owners, cause) => {
  expect(findMistakes({ model: { ...three, owners } })).toMatchObject([
    { cause: expect.stringContaining(cause) },
  ])
})

test.each([
  // For n identical firms it is (n + 1)² / ((n + 1)² + 4n).
  [market('100 - Q', ['10*q', '10*q']), expect.closeTo(9 / 17, 7)],
  [three, expect.closeTo(16 / 28, 7)],
  // The cartel would shut the dearer firm.
  [market('100 - Q', ['10*q', '20*q']), null],
])('the critical discount factor', async (model, expected) => {
  const all = await benchmarks({ model, result: await solve({ model }) })
  expect(all.find(({ name }) => name === 'cartel').criticalDiscountFactor).toEqual(expected)
})
