import { expect, test } from 'vitest'
import { solve, verify } from '../../src/index.ts'
import { example, expectDigits } from '../models.ts'

const led = example('price-leader')

test('the prices that both would set at once are refuted by the leader', () => {
  // Against p_B = 30 + p_A/4, A earns (p − 10)(130 − 7p/4), which is 1808 + 1/28 at its best and 1800 at 40.
  expect(verify({ model: led, point: [40, 40] }).deviation).toMatchObject({
    who: 'A',
    gain: expect.closeTo(8 + 1 / 28, 6),
  })
  expect(verify({ model: led, point: [295 / 7, 45] }).deviation).toMatchObject({ who: 'B' })
})

test('a leader sets the limit price at which a logit rival just covers its fixed cost', async () => {
  const { point, explanation } = await solve({
    model: {
      ...led,
      cost: '10*q + if(q > 0, 400, 0)',
      demand: { system: 'logit', priceSensitivity: 0.1, size: 100 },
      products: [
        { name: 'A', quality: 3 },
        { name: 'B', quality: 2.2 },
      ],
    },
  })
  // B's best profit is 1000 s/(1 − s), at the price 10 + 10/(1 − s). It is 400 where s/(1 − s) = 0.4.
  expectDigits([point[0]], [10 * (3 - Math.log(Math.exp(2.2 - 2.4) / 0.4 - 1))], 6)
  expect(point[1]).toBe(Infinity)
  expect(explanation).toContain('A deters the entry of B')
})

test('a government chooses the tax that raises most from price setters', async () => {
  const { firstMoves } = await solve({
    model: {
      ...led,
      owners: [],
      parameters: { t: 0 },
      firstMoves: [{ player: 'Treasury', chooses: { t: { min: 0, max: 80 } }, maximises: 'taxRevenue' }],
      products: led.products.map((product) => ({ ...product, unitTax: 't' })),
    },
  })
  // Each sells 2(90 − t)/3.
  expectDigits([firstMoves[0].chosen.t], [45], 6)
})

test('a stake in a rival raises prices and the modified HHI', async () => {
  const { point, hhi, modifiedHhi, owners } = await solve({
    model: { ...led, owners: [{ name: 'A', weights: { B: 0.3 } }] },
  })
  // 4 p_A = 117 + 1.3 p_B and 4 p_B = 120 + p_A.
  expectDigits(point, [624 / 14.7, 30 + 156 / 14.7])
  expectDigits([modifiedHhi - hhi], [3000 * owners[0].share * owners[1].share])
})
