import { produce } from 'immer'
import { describe, expect, it } from 'vitest'
import { BLANK_MARKET } from '../../renderer/model/cournot/blank.ts'
import { readAmount, readAmounts } from '../../renderer/model/edits/amounts.ts'
import { columnsOf, writeRows } from '../../renderer/model/edits/columns.ts'
import { readMatrix, writeMatrix } from '../../renderer/model/edits/matrix.ts'
import { namesOf } from '../../renderer/model/edits/names.ts'
import { makeColumn, makeShared } from '../../renderer/model/edits/parameters.ts'
import { growTo, removeRows } from '../../renderer/model/edits/rows.ts'
import { applyTemplate } from '../../renderer/model/edits/templates.ts'
import { BLANK_INEQUALITY } from '../../renderer/model/inequality/blank.ts'
import { COST_TEMPLATES, DEMAND_TEMPLATES } from '../../src/games/cournot/templates.ts'
import { findMistakes } from '../../src/studies/solve/validate.ts'

const edited = (model, change) => produce(model, (draft) => void change(draft))
const withDemand = (model, template) =>
  edited(model, (draft) => applyTemplate(draft, template, (formula) => (draft.markets[0].price = formula)))
const withCost = (model, template) =>
  edited(model, (draft) => applyTemplate(draft, template, (formula) => (draft.cost = formula)))

describe('typed amounts', () => {
  it('become numbers only where that is certain', () => {
    expect([' 1.5 ', '-.5e2', '1,5', '0x10', '1e999', '2*c'].map(readAmount)).toEqual([
      1.5,
      -50,
      '1,5',
      '0x10',
      '1e999',
      '2*c',
    ])
    expect(readAmounts('1, 2 3; 1,5,')).toEqual([1, 2, 3, '1,5'])
  })
})

describe('names', () => {
  it('are shared if new in demand or in a cell, and a column if new in a cost', () => {
    const firms = [{ name: 'A', max: 'cap', cost: 'own*q' }]
    const model = { ...BLANK_MARKET, markets: [{ name: 'M', price: 'a - t*Q' }], cost: 'k*q + t', firms }
    expect(namesOf(model)).toMatchObject({ shared: ['a', 'b', 't', 'cap'], columns: ['k', 'own'] })
    expect(namesOf(model).used).not.toContain('b')
  })

  it('are neither lost nor invented while a formula is half typed', () => {
    const names = namesOf({ ...BLANK_MARKET, cost: 'c*q + ln(b' })
    expect(names.columns).toEqual(['c'])
    expect(names.in('c*q + ln(b')).toEqual(['c', 'b'])
  })

  it('are the same in Greek and spelt out, and leave out the variables', () => {
    const model = { ...BLANK_INEQUALITY, parameters: { beta: 1 }, operator: { formulas: ['β*x1', 'x2 + k'] } }
    expect(namesOf(model).shared).toEqual(['beta', 'k'])
  })

  it('move between the model and its rows', () => {
    const shared = edited(BLANK_MARKET, (draft) => makeShared(draft, 'c'))
    expect([shared.parameters.c, shared.firms]).toEqual([10, [{ name: 'A' }, { name: 'B' }]])
    expect(edited(shared, (draft) => makeColumn(draft, 'c'))).toEqual(BLANK_MARKET)
  })
})

describe('templates', () => {
  it('leave a valid model with no idle parameter, in any succession', () => {
    let model = BLANK_MARKET
    for (const demand of DEMAND_TEMPLATES) {
      for (const cost of COST_TEMPLATES) {
        model = withCost(withDemand(model, demand), cost)
        const { shared, columns, used } = namesOf(model)
        expect([...shared, ...columns].sort()).toEqual(used.toSorted())
        expect(findMistakes({ model, settings: {} })).toEqual([])
      }
    }
  })

  it("keep the user's column, and a value that another formula uses", () => {
    const model = { ...BLANK_MARKET, firms: [{ name: 'A', max: 'b', parameters: { c: 3 } }] }
    const cost = { formula: 'c*q + d', parameters: {}, firmParameters: { c: 10, d: 1 } }
    expect(withCost(model, cost).firms[0].parameters).toEqual({ c: 3, d: 1 })
    expect(withDemand(model, { formula: 'a/Q^b', parameters: { a: 5, b: 9 } }).parameters).toEqual({
      a: 5,
      b: 1,
    })
  })
})

describe('rows', () => {
  it('grow under a pasted block, and keep the fields that have no column', () => {
    const model = { ...BLANK_MARKET, firms: [{ name: 'B', owner: 'X', min: 1, parameters: { c: 1 } }] }
    const block = [['2', '', '9'], ['3']]
    const columns = columnsOf(model, namesOf(model))
    expect(edited(model, (draft) => writeRows(draft, columns, { row: 0, column: 1 }, block)).firms).toEqual([
      { name: 'B', owner: 'X', max: 9, parameters: { c: 2 } },
      { name: 'C', parameters: { c: 3 } },
    ])
  })

  it('of an inequality take their entries of every list with them', () => {
    const constraints = [{ name: 'Sum', coefficients: [5, 6], limit: 1 }]
    const model = edited(
      { ...BLANK_INEQUALITY, constraints, ball: { radius: 1, center: [7, 8] } },
      (draft) => {
        growTo(draft, 3)
        removeRows(draft, 0, 1)
      },
    )
    expect(model.operator).toEqual({
      matrix: [
        [2, 0],
        [0, 0],
      ],
      offset: [-5, 0],
    })
    expect([model.constraints[0].coefficients, model.ball.center]).toEqual([
      [6, 0],
      [8, 0],
    ])
  })
})

describe('a matrix', () => {
  it.each(['1\t-2\r\n3\t4\r\n', '[1 -2; 3 4]', '[[1,-2],[3,4]]', '[[ 1. -2.]\n [ 3.  4.]]', '1, -2\n3, 4'])(
    'is read from %j',
    (text) => {
      expect(readMatrix(text).map((row) => row.join(' '))).toEqual(['1 -2', '3 4'])
    },
  )

  it('is not split at a decimal comma or within a formula', () => {
    expect(readMatrix('1,5\n2,5')).toEqual([['1,5'], ['2,5']])
    expect(readMatrix('a + b')).toEqual([['a + b']])
  })

  it('keeps a block in the offset when the block adds variables', () => {
    const model = edited(BLANK_INEQUALITY, (draft) =>
      writeMatrix(draft, { row: 0, column: 2 }, [['7'], ['8'], ['9']]),
    )
    expect(model.operator).toEqual({
      matrix: [
        [2, 1, 0],
        [1, 2, 0],
        [0, 0, 0],
      ],
      offset: [7, 8, 9],
    })
  })

  it('refuses a block that is too wide', () => {
    const paste = (draft) => writeMatrix(draft, { row: 0, column: 0 }, [['1', '2', '3', '4']])
    expect(() => edited(BLANK_INEQUALITY, paste)).toThrow('room for 3')
  })
})
