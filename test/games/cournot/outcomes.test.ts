import { expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { findMistakes } from '../../../src/studies/solve/validate.ts'
import { example, expectDigits, market } from '../../models.ts'

test('a duopoly with one firm at capacity has its textbook figures', async () => {
  // A is held at 20, so B sells 35 at a price of 45.
  const { markets, firms, welfare } = await solve({
    model: market('100 - Q', [{ cost: '10*q', max: 20 }, '10*q']),
  })
  const [{ price, elasticity, hhi, consumerSurplus }] = markets
  expectDigits([price, elasticity, hhi / 1e4], [45, -45 / 55, (20 ** 2 + 35 ** 2) / 55 ** 2])
  expectDigits([consumerSurplus, welfare], [55 ** 2 / 2, 55 ** 2 / 2 + 35 * 55])
  expect(firms.map(({ binding }) => binding)).toEqual(['max', null])
  expectDigits([firms[0].capacityValue, firms[0].lernerIndex, firms[0].share], [15, 35 / 45, 20 / 55])
})

test('consumer surplus under isoelastic demand is PQ / (γ − 1)', async () => {
  const { markets, consumerSurplus } = await solve({ model: example('five-firms') })
  expectDigits([consumerSurplus], [(markets[0].price * markets[0].quantity) / 0.1])
})

test('with symmetric cross effects only the whole surplus has a value', () => {
  const result = verify({ model: example('differentiated'), point: [38, 28] })
  expectDigits([result.consumerSurplus], [(38 ** 2 + 28 ** 2 + 38 * 28) / 2])
  expect(result.markets.map(({ consumerSurplus }) => consumerSurplus)).toEqual([null, null])
})

test.each([
  ['infinite', market('100/Q', ['q', 'q'])],
  [
    'dependent on the path',
    market(
      [
        { name: 'N', price: '100 - Q - Q[S]/2' },
        { name: 'S', price: '100 - Q' },
      ],
      ['q'],
    ),
  ],
])('a surplus that is %s is null, and so is welfare', async (_, model) => {
  expect(await solve({ model })).toMatchObject({
    verdict: 'equilibrium',
    consumerSurplus: null,
    welfare: null,
  })
})

test.each([
  [
    'firms[A].sells.Nroth',
    'Did you mean "North"',
    market([{ name: 'North', price: '9 - Q' }], [{ cost: 'q', sells: { Nroth: 0 } }]),
  ],
  ['markets[Market].price', 'no market "Tea"', market('9 - Q[Tea]', ['q'])],
  ['firms[A].name', 'twice', market('9 - Q', ['q', { name: 'A', cost: 'q' }])],
  [
    'firms[B].conduct',
    'same conduct',
    market('9 - Q', [
      { cost: 'q', owner: 'X' },
      { cost: 'q', owner: 'X', conduct: 0 },
    ]),
  ],
  [
    'constraints[Cap].limit',
    'No point',
    market('9 - Q', [{ cost: 'q', min: 2 }], { constraints: [{ name: 'Cap', limit: 1 }] }),
  ],
  ['firms[A].cost', 'no cost', market('9 - Q', [{}])],
  ['markets[Market].price', 'no meaning', market('9 - q', ['q'])],
  ['markets[M].salesTax', 'above -1', market([{ name: 'M', price: '9 - Q', salesTax: -1 }], ['q'])],
])('%s is refused: %s', (place, words, model) => {
  const [mistake, ...others] = findMistakes({ model })
  expect(others).toEqual([])
  expect(mistake.place).toBe(place)
  expect(`${mistake.cause} ${mistake.remedy}`).toContain(words)
})
