import { describe, expect, test } from 'vitest'
import { readModel, solve } from '../../../src/index.ts'
import { applyChanges } from '../../../src/model/change.ts'
import { changeablesOf } from '../../../src/model/changeable.ts'
import { findMistakes } from '../../../src/studies/solve/validate.ts'
import { simulateMerger } from '../../../src/studies/merger/simulate.ts'
import { market } from '../../builders.ts'

async function solved(model) {
  const result = await solve({ model })
  expect(result.verdict).toBe('equilibrium')
  return result
}

const near = (values) => values.map((value) => expect.closeTo(value, 6))
const expectPoint = async (model, point) => expect((await solved(model)).point).toEqual(near(point))
const refusal = (model) =>
  findMistakes({ model })
    .map(({ place, cause, remedy }) => `${place}: ${cause} ${remedy}`)
    .join('\n')
const merged = async (model, deal) => (await simulateMerger({ model, settings: {}, deal })).merger
const one = (keys) => [{ name: 'Market', ...keys }]

describe('with P = 500 − Q and a marginal cost of 20, each of two makes 160', () => {
  test.for([
    { demand: '500 - P' },
    { demand: '500 - p' },
    { demand: 'P = 500 - Q' },
    ...[
      'Q = 500 - P',
      'q = 500 - p',
      'Qd = 500 - P',
      'D(p) = 500 - p',
      'x(p) = 500 - p',
      'Q(r) = 500 - r',
    ].map((price) => ({ price })),
    ...['p = 500 - q', 'P(d) = 500 - d', 'P(y) = 500 - y', 'P(x) = 500 - Q'].map((price) => ({ price })),
  ])('%j', (keys) => expectPoint(market(one(keys), ['20q', '20q']), [160, 160]))

  test.for([
    { marginalCost: 20 },
    { marginalCost: 'c = 20', fixedCost: 'FC = 100' },
    ...[
      'MC = 20',
      'MC = AC = 20',
      "C'(q) = 20",
      'MC_i(x) = 20 + 0x',
      'AC = 20',
      'C(x) = 20x',
      'TC(Q) = 20Q',
    ].map((cost) => ({ cost })),
    ...['TC(qi) = 20qi + 10', 'C1 = 20q1', 'TC_i = 20 q_i', 'C(c) = 20q'].map((cost) => ({ cost })),
  ])('%j, on the model or a row', async (keys) => {
    await expectPoint(market('500 - Q', [{}, {}], keys), [160, 160])
    await expectPoint(market('500 - Q', [keys, keys], { cost: '99q' }), [160, 160])
    await expectPoint(market('500 - Q', [{ copies: 3 }], keys), [120, 120, 120])
    // With half of its cost saved, a monopolist makes (500 − 10) / 2.
    const { after } = await merged(market('500 - Q', [{}, {}], keys), { owners: ['A', 'B'], saving: 0.5 })
    expect(after.markets[0].quantity).toBeCloseTo(245, 6)
    expect(after.warnings).toEqual([])
  })
})

test('a rising marginal cost is integrated, and a fixed cost is avoided by producing nothing', async () => {
  const model = market('100 - Q', [{}, { fixedCost: 5000 }], {
    marginalCost: '10 + d*q',
    fixedCost: 100,
    parameters: { d: 1 },
  })
  const { point, firms } = await solved(model)
  expect(point).toEqual(near([30, 0]))
  expect(firms.map(({ cost }) => cost)).toEqual(near([300 + 450 + 100, 0]))
})

test("a row's total cost replaces the model's fixed cost, and its marginal cost does not", async () => {
  const { firms } = await solved(
    market('100 - Q', ['10q', { marginalCost: 10 }], { marginalCost: 5, fixedCost: 50 }),
  )
  expect(firms.map(({ cost }) => cost)).toEqual(near([300, 350]))
})

test.for([
  [
    market('100 - Q', [{ marginalCost: 'exp(q^2)' }]),
    /marginalCost: .*cannot be integrated.*Give the total cost/,
  ],
  [market('100 - Q', [{ cost: '1q', marginalCost: 1 }]), /total cost too/],
  [market('100 - Q', [{ marginalCost: 'TC = 5q' }]), /headed as a total cost/],
  [market('100 - Q', ['Q = 5']), /formula for Q/],
  [market('MC = 5', ['q']), /formula for MC/],
  [market(one({ demand: '5 + P' }), ['q']), /demand: .*does not fall/],
  [market('Q = 500', ['q']), /does not depend on the price/],
  [market(one({ demand: '5 - P', price: '5 - Q' }), ['q']), /has a price too/],
  [market(one({}), ['q']), /price: This is missing/],
  [market('100 - q1 - q2', ['q']), /"q1" is unknown. Write Q for the total/],
  [market('100 - Q', ['5*q1']), /Write q for the firm's own/],
  [market('100 - X', ['q']), /begin the formula with "P\(X\) ="/],
  [market('500 - P', ['q']), /begin the formula with "Q ="/],
  [market('100*exq(-Q)', ['q']), /Did you mean "exp"/],
  [market('100 - Q', [{ cost: 'q', conduct: 'Bertrand' }]), /kind "bertrand"/],
  [market('100 - Q', [{ cost: 'q', conduct: 'leader' }]), /"leads": true/],
  [market('100 - Q', [{ cost: 'q', copies: 2.5 }]), /2.5 copies/],
  [market('100 - Q', [{ cost: 'q', copies: 0 }]), /No firm is left/],
  [
    market('100 - Q', [
      { cost: 'q', copies: 3 },
      { cost: 'q', min: -1, copies: 2 },
    ]),
    /^firms\[B\].min: [^\n]*$/,
  ],
  [market('100 - Q', [{ cost: 'q', fringe: true, conduct: 1 }]), /takes the price/],
])('refusal %#', ([model, message]) => expect(refusal(model)).toMatch(message))

test('a formula of 400,000 characters is shown around the fault', async () => {
  const error = await solve({ model: market('100 - Q' + ' + 0'.repeat(1e5), ['q']) }).catch(
    (thrown) => thrown,
  )
  expect(error.message).toContain('longer than 4000')
  expect(JSON.stringify([error.message, error.mistakes]).length).toBeLessThan(900)
})

test('a model is read from its text as from an object', () => {
  const model = market('100 - Q', ['q'], { units: { money: '€', quantity: 't' } })
  expect(readModel(JSON.stringify(model))).toEqual(model)
  expect(readModel(model)).toEqual(model)
})

test('what was typed to no effect gets a warning', async () => {
  const firms = [
    { cost: 20 },
    { cost: 'c*q', parameters: { c: 1, capacity: 5 } },
    { cost: '0', parameters: { c: 2 } },
  ]
  expect((await solved(market('100 - Q', firms, { parameters: { t: 1, c: 3 } }))).warnings).toEqual([
    expect.stringMatching(/cost of A is the same at any output.*MC = 20/),
    'No formula uses the parameter t, so it has no effect.',
    'No formula uses the parameter capacity of B, so it has no effect.',
    'No formula uses the parameter c of C, so it has no effect.',
  ])
  expect((await solved(market('100 - Q', [{ fixedCost: 5 }]))).warnings).toEqual([
    expect.stringContaining('taken as 0'),
  ])
  const many = await solved(market('100 - Q', [{ copies: 5, parameters: { c: 20 } }], { cost: 'c' }))
  expect(many.warnings).toEqual([expect.stringContaining('A, A (2), A (3) and 2 more')])
})

describe('taxes are read with each row’s parameters', () => {
  const taxed = (keys, t, price = '100 - Q') =>
    market(one({ price, ...keys }), [{}, { parameters: { t } }], { cost: '10q', parameters: { t: 0 } })

  test('a tariff a unit', async () => {
    const { point, markets, firms, welfare, warnings } = await solved(taxed({ unitTax: 't' }, 15))
    expect(point).toEqual(near([35, 20]))
    expect([markets[0].taxRevenue, firms[1].revenue, firms[1].cost, welfare]).toEqual(
      near([300, 600, 200, 90 * 55 - 55 ** 2 / 2]),
    )
    expect(warnings).toEqual([])
  })

  test('a tariff on value acts like a cost that much higher', async () => {
    const { point, markets, firms } = await solved(taxed({ salesTax: 't' }, 1.5))
    expect(point).toEqual(near([35, 20]))
    expect(markets).toMatchObject([{ price: expect.closeTo(45, 6), taxRevenue: expect.closeTo(20 * 27, 6) }])
    expect(firms[1].profit).toBeCloseTo(20 * 8, 6)
    // Under P = 3500/Q, each makes its share 1 − c/P of Q = 3500/(10 + 25).
    await expectPoint(taxed({ salesTax: 't' }, 1.5, '3500/Q'), [500 / 7, 200 / 7])
  })

  test('a tariff abroad leaves the home market alone', async () => {
    const markets = [
      { name: 'Abroad', price: '100 - Q', salesTax: 't' },
      { name: 'Home', price: '100 - Q' },
    ]
    await expectPoint({ ...taxed({}, 1.5), markets }, [35, 30, 20, 30])
  })

  test("--set reaches a firm's own", async () => {
    const { model } = applyChanges(taxed({ unitTax: 't' }, 15), [{ name: 'firms[A].t', value: 15 }])
    await expectPoint(model, [25, 25])
  })
})

test('copies follow a parameter, and can merge', async () => {
  const model = market('100 - Q', [{ copies: 'n' }], { marginalCost: 10, parameters: { n: 2 } })
  const changed = applyChanges(model, [
    { name: 'n', value: 4 },
    { name: 'marginalCost', value: 0 },
  ]).model
  const { firms, warnings } = await solved(changed)
  expect(firms.map(({ name, output }) => [name, Math.round(output)])).toEqual(
    ['A', 'A (2)', 'A (3)', 'A (4)'].map((name) => [name, 20]),
  )
  expect(warnings).toEqual([])
  expect((await merged(changed, { owners: ['A', 'A (3)'] })).after.markets[0].price).toBeCloseTo(25, 6)
  await expectPoint(applyChanges(model, [{ name: 'firms[A].copies', value: 1 }]).model, [45])
})

test('a fringe takes the price, adds nothing to the HHI, and cannot merge', async () => {
  const model = market('100 - Q', ['10q', { marginalCost: 'q', fringe: true }])
  const { point, markets } = await solved(model)
  // P = q of the fringe, and P − 10 = q of the firm.
  expect(point).toEqual(near([80 / 3, 110 / 3]))
  expect(markets[0].hhi).toBeCloseTo((800 / 19) ** 2, 5)
  await expect(merged(model, { owners: ['A', 'B'] })).rejects.toThrow('B is a fringe')
})

test('a constraint has a coefficient for each market', async () => {
  const markets = ['North', 'South', 'East'].map((name) => ({ name, price: '100 - Q' }))
  const model = market(markets, ['0'], {
    constraints: [{ name: 'Line', limit: 10, perUnit: { North: 1, South: -0.5 } }],
  })
  // 100 − 2x = λ, 100 − 2y = −λ/2 and x − y/2 = 10.
  await expectPoint(model, [38, 56, 50])
  const name = 'constraints[Line].perUnit[South]'
  expect(changeablesOf(model, {})).toContainEqual(expect.objectContaining({ name, value: -0.5 }))
  await expectPoint(applyChanges(model, [{ name, value: 0 }]).model, [10, 50, 50])
  expect(
    refusal(applyChanges(model, [{ name: 'constraints[Line].perUnit[Nrth]', value: 1 }]).model),
  ).toContain('Did you mean "North"')
})

test('in a price, q is the total unless it is a parameter', async () => {
  await expectPoint(market('p = 28 - 2q', ['4q', '4q']), [4, 4])
  const sloped = market('p = 28 - q*Q', ['4q', '4q'], { parameters: { q: 2 } })
  await expectPoint(sloped, [4, 4])
  await expectPoint(applyChanges(sloped, [{ name: 'q', value: 4 }]).model, [2, 2])
  await expectPoint(market('Q = 14 - P/q', ['4q', '4q'], { parameters: { q: 2 } }), [4, 4])
  // At a price of 28 − 2·3, each makes 22/2.
  await expectPoint(market('p = 28 - 2q', ['q^2', 'q^2'], { parameters: { q: 3 } }), [11, 11])
  await expectPoint(market('P(q) = 28 - 2q', ['4q', '4q']), [4, 4])
  expect(refusal(market('28 - 2Q', ['4q'], { parameters: { q: 2 } }))).toContain('"q" is a variable')
})
