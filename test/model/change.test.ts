import { expect, test } from 'vitest'
import { applyChanges } from '../../src/model/change.ts'

const market = {
  format: 1,
  kind: 'market',
  name: 'Regions',
  parameters: { a: 120, c: 30, k: 1, e: 2, idle: 5 },
  cost: 'c*q + k*q^2',
  markets: [
    { name: 'North', price: 'a - Q' },
    { name: 'South', price: '90 - Q' },
  ],
  firms: [
    { name: 'A', parameters: { c: 10 } },
    { name: 'B [new].x', cost: 'c*q', parameters: { c: 20 }, owner: 'A' },
  ],
  constraints: [{ name: 'Quota', limit: 50, perUnit: 'e' }],
}

const apply = (changes, settings = {}, model = market) =>
  applyChanges(
    model,
    Object.entries(changes).map(([name, value]) => ({ name, value })),
    settings,
  )

test.each([
  ['a', { parameters: { a: 0.5, c: 30 } }],
  ['e', { parameters: { e: 0.5 } }],
  ['firms[A].c', { firms: [{ parameters: { c: 0.5 } }, { parameters: { c: 20 } }] }],
  ['firms[A].k', { firms: [{ parameters: { c: 10, k: 0.5 } }, {}], parameters: { k: 1 } }],
  ['firms[B [new].x].e', { firms: [{}, { parameters: { e: 0.5 } }] }],
  ['firms[*].c', { firms: [{ parameters: { c: 0.5 } }, { parameters: { c: 0.5 } }] }],
  ['firms[A].max', { firms: [{ max: 0.5 }, {}] }],
  ['firms[*].conduct', { firms: [{ conduct: 0.5 }, { conduct: 0.5 }] }],
  ['markets[North].unitTax', { markets: [{ unitTax: 0.5 }, {}] }],
  ['constraints[Quota].limit', { constraints: [{ limit: 0.5 }] }],
])('%s changes a copy of the model', (name, expected) => {
  const before = structuredClone(market)
  expect(apply({ [name]: 0.5 }).model).toMatchObject(expected)
  expect(market).toEqual(before)
})

test('the solver changes too', () => {
  const { settings } = apply({ 'solver.step': 0.1, 'solver.alpha': 2 }, { method: 'paper', step: 9 })
  expect(settings).toEqual({ method: 'paper', step: 0.1, alpha: 2 })
  expect(() => applyChanges(market, [{ name: 'solver.step', value: 1 }])).toThrow('Nothing is solved')
})

test('copies are identical, whatever the order of the changes', () => {
  const { firms } = apply({ 'firms[A].copies': 3, 'firms[A].c': 7, 'firms[B [new].x].copies': 0 }).model
  expect(firms).toEqual(['A', 'A (2)', 'A (3)'].map((name) => ({ name, parameters: { c: 7 } })))
})

test('a parameter counts when it is read through another, under either spelling', () => {
  const firms = [{ name: 'A', cost: 'c*q', parameters: { c: '0.9*c' } }]
  const model = { ...market, parameters: { a: 120, c: '2*beta', β: 4 }, firms, constraints: [] }
  expect(apply({ beta: 5 }, {}, model).model.parameters).toEqual({ a: 120, c: '2*beta', β: 5 })
  expect(() => apply({ 'firms[A].beta': 5 }, {}, model)).toThrow('would change nothing')
})

test('a broken formula does not make its parameters look idle', () => {
  expect(apply({ k: 2 }, {}, { ...market, cost: 'c*q + k*(' }).model.parameters.k).toBe(2)
})

test("an inequality's variables and operator have parameters", () => {
  const variables = [{ name: 'u', cost: 'w*x^2', parameters: { w: 1 } }]
  const operator = { formulas: ['u - b'] }
  const inequality = { format: 1, kind: 'inequality', name: 'One', parameters: { b: 1 }, variables, operator }
  expect(apply({ b: 2, 'variables[u].w': 3, 'variables[*].min': -4 }, {}, inequality).model).toMatchObject({
    parameters: { b: 2 },
    variables: [{ parameters: { w: 3 }, min: -4 }],
  })
  expect(() => apply({ u: 2 }, {}, inequality)).toThrow('would change nothing')
})

test.each([
  ['A', 1, 'Did you mean "a"?'],
  ['idle', 1, 'No formula uses a parameter idle'],
  ['Q', 1, 'would change nothing'],
  ['__proto__', 1, 'would change nothing'],
  ['c', 1, 'Write firms[*].c'],
  ['firms[A].a', 1, 'firms[A] uses no parameter a'],
  ['firms[A].q', 1, 'would change nothing'],
  ['firms[B [new].x].k', 1, 'would change nothing'],
  ['firms[Z].c', 1, 'No row of firms is named Z'],
  ['variables[A].c', 1, 'no table variables'],
  ['markets[North].tax', 1, 'unitTax, salesTax'],
  ['firms[A].copies', 1.5, 'whole number'],
  ['firms[*].copies', 1e9, 'from 0 to 100000'],
  ['firms[*].copies', 0, 'firms'],
  ['solver.alpha', 2, 'Method auto has no alpha'],
  ['solver.step', -1, 'above 0'],
  ['solver.speed', 1, 'no such setting'],
])('%s = %s is refused', (name, value, message) => {
  expect(() => apply({ [name]: value })).toThrow(message)
})
