import { produce } from 'immer'
import { describe, expect, it } from 'vitest'
import { BLANK_MARKET } from '../../renderer/model/cournot/blank.ts'
import { columnsOf, extrasInUse, writeRows } from '../../renderer/model/edits/columns.ts'
import { deliveryColumns } from '../../renderer/model/cournot/deliveries.ts'
import {
  addCrossEffect,
  addMarket,
  removeMarkets,
  writeMarkets,
} from '../../renderer/model/cournot/markets.ts'
import { withoutMarkets } from '../../renderer/model/edits/mentions.ts'
import { namesOf } from '../../renderer/model/edits/names.ts'
import { constraintsGrownTo, removeConstraints } from '../../renderer/model/cournot/shared-constraints.ts'
import { applyDemandTemplate } from '../../renderer/model/edits/templates.ts'
import { findMistakes } from '../../src/studies/solve/validate.ts'
import { DEMAND_TEMPLATES } from '../../src/games/cournot/templates.ts'

const edited = (model, change) => produce(model, (draft) => void change(draft))
const renamed = (model, row, ...names) =>
  edited(model, (draft) =>
    writeMarkets(
      draft,
      { row, column: 0 },
      names.map((name) => [name]),
    ),
  )

const DRINKS = {
  ...BLANK_MARKET,
  parameters: { a: 100, size: 80, d: 0.5 },
  markets: [
    { name: 'Tea', price: 'a - Q - d*Q[Coffee]' },
    { name: 'Coffee', price: 'size - Q - d*Q[ Tea ]' },
  ],
  firms: [
    { name: 'A', parameters: { c: 10 }, sells: { Tea: 1, Coffee: 2 } },
    { name: 'B', parameters: { c: 10 } },
  ],
  constraints: [
    { name: 'Beans', market: 'Coffee', limit: 30 },
    { name: 'Cups', limit: 90 },
  ],
}

describe('renaming a market', () => {
  it('carries its mentions along, even when two swap names', () => {
    const model = renamed(DRINKS, 0, 'Coffee', 'Tea')
    expect(model.markets.map(({ price }) => price)).toEqual(['a - Q - d*Q[Tea]', 'size - Q - d*Q[Coffee]'])
    expect(model.firms).toStrictEqual([{ ...DRINKS.firms[0], sells: { Coffee: 1, Tea: 2 } }, DRINKS.firms[1]])
    expect(model.constraints).toStrictEqual([
      { name: 'Beans', market: 'Tea', limit: 30 },
      DRINKS.constraints[1],
    ])
  })

  it.each(['$& (beans)', 'constructor', 'Tea 2'])('to %s leaves a valid model', (name) => {
    const model = renamed(DRINKS, 1, name)
    expect(model.markets[0].price).toBe(`a - Q - d*Q[${name}]`)
    expect(findMistakes({ model })).toEqual([])
  })

  it('is refused where mentions would be mixed up or lost', () => {
    expect(() => renamed(DRINKS, 1, ' Tea')).toThrow('already a market "Tea"')
    expect(() => renamed(DRINKS, 1, '')).toThrow('needs a name')
    expect(() => renamed(DRINKS, 1, 'Coffee [kg]')).toThrow('round brackets')
  })

  it("mends a file's duplicate, and leaves the mentions with the first", () => {
    const twice = { ...DRINKS, markets: [...DRINKS.markets, { name: 'Tea', price: '50 - Q' }] }
    expect(renamed(twice, 2, 'Cocoa').firms).toEqual(DRINKS.firms)
  })
})

describe('removing a market', () => {
  it('takes its delivery costs, constraints, cross effects and parameters', () => {
    expect(edited(DRINKS, (draft) => removeMarkets(draft, 1, 1))).toStrictEqual({
      ...DRINKS,
      parameters: { a: 100 },
      markets: [{ name: 'Tea', price: 'a - Q' }],
      firms: [{ ...DRINKS.firms[0], sells: { Tea: 1 } }, DRINKS.firms[1]],
      constraints: [DRINKS.constraints[1]],
    })
  })

  it('does not move a firm that sold only there into the others', () => {
    const firms = [{ name: 'A', parameters: { c: 1 }, sells: { Coffee: 0 } }]
    const model = edited({ ...DRINKS, firms }, (draft) => removeMarkets(draft, 1, 1))
    expect(findMistakes({ model })).toMatchObject([{ place: 'firms[A].sells' }])
  })

  it.each([
    ['9 - 2Q[Tea] - Q', '9 - 2*0 - Q'],
    ['9 - d*Q[Tea]^2', '9 - d*0^2'],
    ['9/(1 + Q[Tea]) - Q[Teak]', '9/(1) - Q[Teak]'],
    ['2 * - d*Q[Tea] + 1', '2 * - d*0 + 1'],
    ['Q[Tea] - Q', '0 - Q'],
  ])('reads its total as zero in %s', (formula, left) => {
    expect(withoutMarkets(formula, new Set(['Tea']))).toBe(left)
  })
})

describe('a second market', () => {
  const two = edited(BLANK_MARKET, addMarket)

  it('has parameters of its own, under every template', () => {
    expect(two.markets[1]).toEqual({ name: 'Market 2', price: 'a_2 - b_2*Q' })
    for (const template of DEMAND_TEMPLATES) {
      const model = edited(two, (draft) => [1, 0].forEach((m) => applyDemandTemplate(draft, m, template)))
      expect(Object.keys(model.parameters)).toHaveLength(2 * Object.keys(template.parameters).length)
      expect(findMistakes({ model })).toEqual([])
    }
  })

  it('takes a symmetric cross effect, and can be removed without a trace', () => {
    const related = edited(two, (draft) => addCrossEffect(draft, 0, 1))
    expect(related.markets.map(({ price }) => price)).toEqual([
      'a - b*Q - d*Q[Market 2]',
      'a_2 - b_2*Q - d*Q[Market]',
    ])
    expect(edited(related, (draft) => removeMarkets(draft, 1, 1))).toStrictEqual(BLANK_MARKET)
  })

  it('is served by every firm until a delivery cost is cleared', () => {
    const write = (model, block) =>
      edited(model, (draft) => writeRows(draft, deliveryColumns(model), { row: 0, column: 1 }, block))
    const model = write(two, [['2'], ['', 't']])
    expect(model.firms.map(({ sells }) => sells)).toEqual([{ Market: 2, 'Market 2': 0 }, { 'Market 2': 't' }])
    expect(write(model, [['0'], ['0', '0']])).toStrictEqual(two)
  })
})

it('offers a column to clear a delivery to an unknown market', () => {
  const model = { ...BLANK_MARKET, firms: [{ name: 'A', sells: { Markit: 1 } }] }
  expect(deliveryColumns(model).map(({ title }) => title)).toEqual(['Firm', 'Market', 'Markit'])
})

it('shows owners, conduct and own costs only where a firm has them', () => {
  const titles = (model) => columnsOf(model, namesOf(model), extrasInUse(model)).map(({ title }) => title)
  expect(titles(BLANK_MARKET)).toEqual(['Firm', 'c', 'Min', 'Max'])
  const firms = [{ name: 'A', owner: 'X', conduct: 0, cost: 'q' }]
  expect(titles({ ...BLANK_MARKET, firms })).toEqual([
    'Firm',
    'Owner',
    'c',
    'Min',
    'Max',
    'Conduct',
    'Own cost',
  ])
})

it("makes a column of a constraint's weight, and leaves no empty list behind", () => {
  const capped = edited(BLANK_MARKET, (draft) => (constraintsGrownTo(draft, 2)[1].perUnit = 'e'))
  expect(capped.constraints.map(({ name }) => name)).toEqual(['Quota', 'Quota 2'])
  expect(namesOf(capped).columns).toEqual(['c', 'e'])
  expect(edited(capped, (draft) => removeConstraints(draft, 0, 2))).toStrictEqual(BLANK_MARKET)
})

it('makes no parameter of a glued name, which is refused as ambiguous', () => {
  const model = { ...BLANK_MARKET, markets: [{ name: 'M', price: 'a - bQ' }], cost: 'cq' }
  expect(namesOf(model)).toMatchObject({ shared: ['a', 'b'], columns: ['c'], used: ['c', 'a', 'b'] })
  expect(findMistakes({ model }).map(({ cause }) => cause)).toEqual([
    '"bQ" is ambiguous.',
    '"cq" is ambiguous.',
  ])
})
