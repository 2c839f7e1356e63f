import { describe, expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { expectDigits } from '../../models.ts'
import { auditGame } from './audit.ts'

const QUICK = { look: 'proofs' } as const
const game = (demand, products, rest = {}) => ({
  format: 1,
  kind: 'bertrand',
  name: 'Test',
  demand,
  cost: 'q',
  products: products.map((row, j) => ({ name: `P${j}`, ...row })),
  ...rest,
})
const many = (count, row) => Array.from({ length: count }, (_, j) => row(j))
const LOGIT = { system: 'logit', priceSensitivity: 1, size: 1000 }
const CES = { system: 'ces', substitution: 4, budget: 1000 }

test.each([0, 10, 20])(
  'brute force finds nothing false in ten random games from seed %d',
  async (first) => {
    for (let seed = first; seed < first + 10; seed++) expect((await auditGame(seed)).faults).toEqual([])
  },
  120_000,
)

describe('an owner of many products is proved', () => {
  const row = (j) => ({ owner: `F${j % 3}`, nest: `N${j % 4}`, quality: 1 + ((j * 7) % 11) / 5 })
  const limits = (j) =>
    [{ capacity: 5 }, { maxPrice: 1.3 }, { salesTax: 0.2 }, { minPrice: 4 }, { cost: 'q + q^2/100' }][j % 7]
  const types = [1, 2, 3].map((priceSensitivity) => ({ priceSensitivity }))

  test.each([
    ['logit', LOGIT],
    ['nested logit', { ...LOGIT, nesting: 0.6 }],
    ['CES', CES],
    ['nested CES', { ...CES, nesting: 0.5 }],
    ['types of consumer', { system: 'logit', size: 1000, consumers: types }],
  ])('under %s, with capacities, bounds, taxes and rising costs', async (_, demand) => {
    const model = game(
      demand,
      many(60, (j) => ({ ...row(j), ...limits(j) })),
    )
    const { verdict, point } = await solve({ model }, QUICK)
    expect(verdict).toBe('equilibrium')
    expect(verify({ model, point: point.with(5, point[5] * 0.99) }).deviation.who).toBe('F2')
  })

  test.each([
    ['logit', LOGIT, 45],
    ['nested logit', { ...LOGIT, nesting: 0.4 }, 24],
    ['CES', CES, 24],
  ])('under %s, with fixed costs that some do not cover', async (_, demand, count) => {
    const { verdict, point } = await solve(
      { model: game(demand, many(count, row), { fixedCost: 20 }) },
      QUICK,
    )
    expect(verdict).toBe('equilibrium')
    expect(point).toContain(Infinity)
  })

  test('under logit with economies of scale', async () => {
    expect(
      (await solve({ model: game(LOGIT, many(24, row), { cost: 'q + 20*ln(1 + q/30)' }) }, QUICK)).verdict,
    ).toBe('equilibrium')
  })

  test('under linear demand', async () => {
    const slopes = many(12, (j) => many(12, (k) => (j === k ? -2 : 0.1)))
    const model = game(
      { system: 'linear', slopes },
      many(12, (j) => ({ owner: `F${j % 2}`, intercept: 10 })),
    )
    const { verdict, point } = await solve({ model }, QUICK)
    expect(verdict).toBe('equilibrium')
    // 10 − 0.9 p = 1.5 (p − 1)
    expectDigits(
      point,
      many(12, () => 11.5 / 2.4),
    )
  })
})

test.each([2875, 3279, 3523, 3805])(
  'sales within rounding of zero mislead no verdict in game %d',
  async (seed) => {
    expect((await auditGame(seed)).faults).toEqual([])
  },
  120_000,
)

test('a product whose share underflows leaves its owner as it would be without it', async () => {
  const rest = { cost: 'q - q^2/1e6' }
  const faint = { owner: 'P0', quality: -900, minPrice: 2, maxPrice: 2, capacity: 100 }
  const alone = await solve({ model: game(CES, [{ quality: 1, capacity: 1e4 }], rest) }, QUICK)
  const beside = await solve({ model: game(CES, [{ quality: 1, capacity: 1e4 }, faint], rest) }, QUICK)
  expect(beside.verdict).toBe('equilibrium')
  expect(beside.point[0]).toBeCloseTo(alone.point[0], 9)
})

test('where no proof applies, it searches and says so', async () => {
  const slopes = many(7, (j) => many(7, (k) => (j === k ? -0.3 : 0.05)))
  const model = game(
    { system: 'aids', slopes },
    many(7, (j) => ({ owner: j < 5 ? 'Large' : `F${j}`, intercept: 1 / 7 })),
  )
  const { verdict, reason, search, point } = await solve({ model }, QUICK)
  expect(verdict).toBe('unproven')
  expect(reason).toContain('up to 4 prices, and it sets 5')
  expect(search.tried).toBeGreaterThan(100)
  expect(verify({ model, point: point.with(0, 1.01 * point[0]) }).verdict).toBe('not-equilibrium')
})

test.each([
  [1e-8, 1e12],
  [1e9, 1e-6],
])('the answer is the same with money in units of %d and buyers in units of %d', async (money, size) => {
  const at = (m, n) =>
    game(
      { system: 'logit', priceSensitivity: 1 / m, size: n, nesting: 0.5 },
      many(4, (j) => ({ quality: j, nest: 'N', owner: `F${j % 2}` })),
      { cost: `${m}*q` },
    )
  const [plain, scaled] = await Promise.all(
    [at(1, 1), at(money, size)].map((model) => solve({ model }, QUICK)),
  )
  expect(scaled.verdict).toBe('equilibrium')
  expectDigits(
    scaled.point,
    plain.point.map((price) => price * money),
  )
})

test.each([
  [5000, 1],
  [-5000, 1],
  [1e6, 1e6],
])('exponentials do not overflow with a quality of %d and a cost of %d', async (quality, cost) => {
  const { verdict, point } = await solve(
    { model: game(LOGIT, [{ quality }, { quality: 0 }], { cost: `${cost}*q` }) },
    QUICK,
  )
  expect(verdict).toBe('equilibrium')
  // The markup is 1 / (1 − share), so it is 1 more than the odds of a sale.
  const odds = Math.exp(quality - point[0]) / (1 + Math.exp(-point[1]))
  expectDigits([point[0] - cost], [1 + odds], 6)
})

describe('a profit without a maximum is a result', () => {
  test.each([
    [
      'no outside good',
      game({ ...LOGIT, outsideGood: false }, [{ owner: 'M' }, { owner: 'M' }]),
      'buyers have no outside good',
    ],
    ['inelastic demand', game({ system: 'formulas', formula: 'p^-0.5' }, [{}]), 'its sales fall too slowly'],
    ['one good, inelastic', game({ system: 'identical', formula: 'p^-0.5' }, [{}]), 'P0'],
    ['a whole budget', game({ ...CES, outsideGood: false }, [{}]), 'buyers have no outside good'],
    ['unit elasticity', game({ system: 'formulas', formula: '100/p' }, [{}]), 'P0'],
  ])('with %s', async (_, model, cause) => {
    const result = await solve({ model }, QUICK)
    expect(result).toMatchObject({ verdict: 'not-equilibrium', stop: 'diverged' })
    expect(result.explanation).toContain(cause)
  })

  test.each([
    { ...CES, outsideGood: false },
    { system: 'formulas', formula: '100/p' },
  ])('even where the gain is lost in rounding', (demand) => {
    expect(verify({ model: game(demand, [{}]), point: [1e14] }).verdict).not.toBe('equilibrium')
  })
})

test('an owner with a stake in its rival sets the price of the closed form', async () => {
  const model = game(
    {
      system: 'linear',
      slopes: [
        [-2, 1],
        [1, -2],
      ],
    },
    many(2, () => ({ intercept: 100 })),
    { owners: [{ name: 'P0', weights: { P1: 0.5 } }] },
  )
  // 4 a = 101.5 + 1.5 b and 4 b = 102 + a
  const { verdict, point } = await solve({ model }, QUICK)
  expect(verdict).toBe('equilibrium')
  expectDigits(point, [559 / 14.5, (102 + 559 / 14.5) / 4])
})

test.each([
  [game({ ...LOGIT, nesting: 1 }, [{}]), 'demand.nesting: The nesting is 1'],
  [game({ ...LOGIT, nesting: -0.1 }, [{}]), 'demand.nesting'],
  [
    game({ ...LOGIT, priceSensitivity: 0 }, [{}]),
    'demand.priceSensitivity: These buyers do not mind a higher price',
  ],
  [game({ system: 'logit' }, [{}]), 'The price sensitivity is missing'],
  [
    game({ ...LOGIT, consumers: [{}, { priceSensitivity: -1 }] }, [{}]),
    'demand.consumers[2].priceSensitivity',
  ],
  [game({ ...LOGIT, consumers: [{ tastes: { PO: 1 } }] }, [{}]), 'There is no product "PO"'],
  [game({ ...CES, substitution: 1 }, [{}]), 'demand.substitution'],
  [game({ system: 'linear', slopes: [[-1]] }, [{}, {}]), 'for 2 products'],
  [
    game(
      {
        system: 'linear',
        slopes: [
          [1, 0],
          [0, -1],
        ],
      },
      [{}, {}],
    ),
    'do not fall with its own price',
  ],
  [
    game(
      {
        system: 'linear',
        slopes: [
          [-1, 2],
          [2, -1],
        ],
      },
      [{}, {}],
    ),
    'The cross slopes outweigh',
  ],
  [game({ system: 'formulas' }, [{ demand: '1 - p + p[Z]' }]), 'There is no product "Z"'],
  [game({ system: 'formulas' }, [{}]), 'products[P0].demand: This product has no demand'],
  [
    game(
      { system: 'formulas', formula: '1 - p' },
      many(301, () => ({})),
    ),
    'the limit for this demand system is 300',
  ],
  [game({ system: 'identical', formula: '9 - p' }, [{ cost: 'q^2' }]), 'every unit must cost the same'],
  [game(LOGIT, [{ minPrice: 3, maxPrice: 2 }]), 'products[P0].maxPrice'],
  [game(LOGIT, [{ capacity: 0 }]), 'products[P0].capacity'],
  [game(LOGIT, [{ salesTax: -1 }]), 'products[P0].salesTax'],
])('bad input is refused with its place (%#)', async (model, message) => {
  await expect(solve({ model })).rejects.toThrow(message)
})
