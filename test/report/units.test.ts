import { expect, it } from 'vitest'
import { formatChange } from '../../src/report/numbers.ts'
import { tableWithUnits, unitOf } from '../../src/report/units.ts'

const UNITS = { money: 'EUR', quantity: 't' }

it.each([
  ['Price', 'EUR/t'],
  ['Price in North', 'EUR/t'],
  ['Output of A', 't'],
  ['Profit: A', 'EUR'],
  ['Price sensitivity', ''],
  ['Cost saving', ''],
  ['HHI', ''],
])('%s is measured in "%s"', (title, unit) => expect(unitOf(title, UNITS)).toBe(unit))

it('labels columns, or else the title or the outcomes, and never a name', () => {
  const table = (title, first, second) => ({
    title,
    columns: [
      { title: first, kind: 'text' },
      { title: second, kind: 'number' },
    ],
    rows: [['Price', 1]],
  })
  expect(tableWithUnits(table('Firms', 'Firm', 'Output'), UNITS)).toEqual(
    table('Firms', 'Firm', 'Output (t)'),
  )
  expect(tableWithUnits(table('Output by market', 'Firm', 'Cost'), UNITS)).toEqual(
    table('Output by market (t)', 'Firm', 'Cost'),
  )
  expect(tableWithUnits(table('Outcomes', 'Outcome', 'Before'), UNITS).rows).toEqual([['Price (EUR/t)', 1]])
})

it.each([
  [36.25, 38.75, '+2.50'],
  [37_387.2, 7398.1, '−29,989'],
  [60, 60 + 1e-12, 'no change'],
  [0, 0, 'no change'],
  [null, 3, '–'],
])('the change from %s to %s reads %s', (from, to, text) => expect(formatChange(from, to)).toBe(text))
