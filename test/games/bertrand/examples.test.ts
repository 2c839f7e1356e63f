import { describe, expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { METHODS } from '../../../src/methods/settings.ts'
import { applyChanges } from '../../../src/model/change.ts'
import { benchmarks } from '../../../src/studies/benchmarks/benchmarks.ts'
import { findEquilibria } from '../../../src/studies/equilibria/find.ts'
import { simulateMerger } from '../../../src/studies/merger/simulate.ts'
import expected from '../../expected.json' with { type: 'json' }
import { example, expectDigits } from '../../models.ts'

const QUICK = { look: 'proofs' } as const
const CASES = Object.entries(expected).filter(([, { needs }]) => needs === 'prices')
/** These have a point that meets the first-order conditions and is refuted, at which a local method may end. */
const WITH_FALSE_ROOT = ['withdrawal', 'two-kinds-of-buyer']

function expectPrices({ products }, prices) {
  expect(products.map(({ price }) => price === null)).toEqual(prices.map((price) => price === null))
  expectDigits(
    products.map(({ price }) => price ?? 0),
    prices.map((price) => price ?? 0),
  )
}

describe.each(CASES)('%s', (id, answer) => {
  const model = example(id)

  test('is proved, with its known prices and surplus', async () => {
    const result = await solve({ model }, QUICK)
    expect(result).toMatchObject({ verdict: 'equilibrium', warnings: [] })
    expectPrices(result, answer.point)
    expectDigits(
      result.products.map(({ profit }) => profit),
      answer.profits,
    )
    if (answer.surplus) expectDigits([result.consumerSurplus], [answer.surplus])
    expect(verify({ model, point: answer.point }).verdict).toBe('equilibrium')
  })

  test.each([0, 1e-9, 1e9, 1e300])('is found from prices of %d', async (price) => {
    expectPrices(await solve({ model, settings: { start: [price] } }, QUICK), answer.point)
  })

  test.each(WITH_FALSE_ROOT.includes(id) ? [] : METHODS.slice(1))(
    'is found by %s, with every iterate',
    async (method) => {
      let count = 0
      const result = await solve(
        { model, settings: { method } },
        { ...QUICK, openRecorder: () => ({ record: () => count++ }) },
      )
      expect(result).toMatchObject({ verdict: 'equilibrium', iterations: count - 1 })
      expectPrices(result, answer.point)
    },
  )

  test.each(answer.merger ? [answer.merger] : [])(
    'has the known merger',
    async ({ owners, prices, profits }) => {
      const { after } = (await simulateMerger({ model, settings: {}, deal: { owners } })).merger
      expect(after.verdict).toBe('equilibrium')
      if (prices) expectPrices(after, prices)
      else
        expectDigits(
          after.products.map(({ profit }) => profit),
          profits,
        )
    },
  )
})

test.each([
  [
    'two-kinds-of-buyer',
    'A gains 2.543 by raising its price from 2.22 to 9.112 and serving only the buyers who mind price least (Rich).',
  ],
  ['withdrawal', 'AB gains 14.07 by withdrawing B and cutting the price of A from 2.805 to 2.65.'],
])('%s says who gains, and how', (id, explanation) => {
  expect(verify({ model: example(id), point: expected[id].refuted[0].point })).toMatchObject({ explanation })
})

test('a result survives JSON, and its point can be tested and started from', async () => {
  const model = example('withdrawal')
  const { point } = JSON.parse(JSON.stringify(await solve({ model }, QUICK)))
  expect(point[1]).toBeNull()
  expect(verify({ model, point }).verdict).toBe('equilibrium')
  expect(await solve({ model, settings: { start: point } }, QUICK)).toMatchObject({
    verdict: 'equilibrium',
    iterations: 0,
  })
})

test.each(['nests-and-taxes', 'two-kinds-of-buyer', 'ces-three', 'aids-three', 'linear-brands', 'hotelling'])(
  'the elasticities, diversions and surplus of %s agree with small changes in each price',
  async (id) => {
    const original = example(id)
    const { point } = await solve({ model: original }, QUICK)
    const model = { ...original, products: original.products.map(({ minPrice, maxPrice, ...row }) => row) }
    const { products, elasticities, diversions } = verify({ model, point })
    point.forEach((price, k) => {
      const [low, high] = [-1e-5, 1e-5].map((step) =>
        verify({ model, point: point.with(k, price * (1 + step)) }),
      )
      const changes = products.map((_, j) => high.products[j].quantity - low.products[j].quantity)
      expectDigits(
        elasticities.map((row) => row[k]),
        changes.map((change, j) => change / products[j].quantity / 2e-5),
        6,
      )
      expectDigits(
        diversions[k],
        changes.map((change, j) => (j === k ? 0 : -change / changes[k])),
        6,
      )
      if (id !== 'hotelling')
        expectDigits(
          [(low.consumerSurplus - high.consumerSurplus) / (2e-5 * price)],
          [products[k].quantity],
          6,
        )
    })
  },
)

test('the benchmarks of two linear brands have their closed forms', async () => {
  const model = example('linear-brands')
  const list = await benchmarks({ model, result: await solve({ model }, QUICK) })
  expect(list.map(({ name, verdict }) => [name, verdict])).toEqual(
    ['model', 'cartel', 'competitive'].map((name) => [name, 'equilibrium']),
  )
  expectDigits(
    list.map(({ products }) => products[0].price),
    [40, 55, 10],
  )
  expectDigits(
    list.map(({ products }) => products[0].passThrough),
    [2 / 3, 1 / 2, 1],
    4,
  )
  expectDigits(
    list.map(({ deadweightLoss }) => deadweightLoss),
    [900, 2025, 0],
  )
})

test('a list of equilibria is complete only on a proof', async () => {
  expect(await findEquilibria({ model: example('logit-three') })).toMatchObject({
    complete: true,
    equilibria: [{}],
  })
  // Either brand covers this fixed cost alone, and neither does beside the other.
  const model = { ...example('linear-brands'), fixedCost: 2900 }
  const { complete, equilibria } = await findEquilibria({ model, starts: 20 })
  expect(complete).toBe(false)
  expect(equilibria.map(({ point }) => point.map(Math.round)).sort()).toEqual([
    [55, Infinity],
    [Infinity, 55],
  ])
  expect((await solve({ model })).uniqueness).not.toBe('unique')
})

test('every number of the demand can be set by name', () => {
  const set = (id, name) => applyChanges(example(id), [{ name, value: 0.25 }]).model.demand
  expect(set('logit-three', 'demand.nesting').nesting).toBe(0.25)
  expect(set('linear-brands', 'demand.slopes[A][B]').slopes).toEqual([
    [-2, 0.25],
    [1, -2],
  ])
  expect(set('two-kinds-of-buyer', 'demand.consumers[Rich].tastes[B]').consumers[1].tastes).toEqual({
    B: 0.25,
  })
  expect(() => set('linear-brands', 'demand.nesting')).toThrow('no such field')
  expect(() => set('linear-brands', 'products[A].quality')).toThrow('would change nothing')
})
