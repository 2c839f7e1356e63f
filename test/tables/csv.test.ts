import fc from 'fast-check'
import { expect, test } from 'vitest'
import { csvLine, csvTable } from '../../src/tables/csv.ts'

test('numbers read back to the same bits', () => {
  fc.assert(
    fc.property(fc.double(), (value) => Object.is(Number(csvLine([value])), value)),
    { seed: 1, numRuns: 2000, examples: [[-0], [5e-324], [-Infinity]] },
  )
})

test('a table follows RFC 4180', () => {
  const columns = [{ title: 'Firm' }, { title: 'Profit, net' }]
  const rows = [
    ['The "big" one', -1.5],
    ['two\nlines', null],
  ]
  expect(csvTable({ columns, rows })).toBe(
    'Firm,"Profit, net"\r\n"The ""big"" one",-1.5\r\n"two\nlines",\r\n',
  )
})

test.each(['=1+1', '+A', '-B', '@SUM(A1)', '=1\n+1', '\t=1'])('%j stays text in a spreadsheet', (name) => {
  expect(csvLine([name, -2])).toBe(`"'${name}",-2\r\n`)
})
