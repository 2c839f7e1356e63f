import fc from 'fast-check'
import Papa from 'papaparse'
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

const formats = fc.record({
  separator: fc.constantFrom(',', ';', '\t'),
  decimal: fc.constantFrom('.', ','),
  byteOrderMark: fc.boolean(),
})

test('names and numbers read back under every separator and decimal mark', () => {
  const names = fc.string({ unit: fc.constantFrom(...'ab.,;" \nβ'), minLength: 1 })
  fc.assert(
    fc.property(formats, names, fc.double(), (format, name, value) => {
      const text = csvTable({ columns: [{ title: 'Firm' }, { title: 'x' }], rows: [[name, value]] }, format)
      const [header, row] = Papa.parse(text, { delimiter: format.separator, newline: '\r\n' }).data
      expect(header).toEqual(['Firm', 'x'])
      expect(row).toEqual([name, expect.not.stringContaining(format.decimal === '.' ? ',' : '.')])
      expect(Number(row[1].replace(',', '.'))).toBe(value)
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('only a file that needs it is marked as UTF-8', () => {
  const format = { separator: ';', decimal: ',', byteOrderMark: true }
  const of = (name) => ({ columns: [{ title: 'Firm' }, { title: 'x' }], rows: [[name, -1.5]] })
  expect(csvTable(of('Muller'), format)).toBe('Firm;x\r\nMuller;-1,5\r\n')
  expect(csvTable(of('Müller'), format)).toBe('\ufeffFirm;x\r\nMüller;-1,5\r\n')
  expect(csvTable(of('Müller'))).toBe('Firm,x\r\nMüller,-1.5\r\n')
})
