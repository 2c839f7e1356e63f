import { readFileSync } from 'node:fs'
import { readSheet } from 'read-excel-file/node'
import { describe, expect, test } from 'vitest'
import { readObservations } from '../../../src/studies/calibration/read-table.ts'
import { costsIn, firmsIn, read, refusalOf } from './reading.ts'
import { date, percent, sheetXml, workbook, zip } from './workbooks.ts'

const HEADER = ['name', 'c', 'capacity']
const book = (rows, after) => workbook({ Firms: sheetXml(rows, after) })

test('the sample reads as another library reads it', async () => {
  const bytes = readFileSync(new URL('../../../examples/data/cement.xlsx', import.meta.url))
  const { value } = readObservations(bytes)
  expect(
    value.map(({ name, owner, quantity, capacity, margin = null }) => [
      name,
      owner,
      quantity,
      capacity,
      margin,
    ]),
  ).toEqual((await readSheet(bytes)).slice(4, 12))
})

test('a stored number is never ambiguous, and a formula gives its value', () => {
  const rows = [HEADER, ['A &amp; B', 1.234], ['C', { xml: '><f>1+1</f><v>2</v>' }], ['D', '2,5']]
  expect(firmsIn(book(rows))[0].name).toBe('A & B')
  expect(costsIn(workbook({ Firms: sheetXml(rows) }, { stored: true }))).toEqual([1.234, 2, 2.5])
})

test('a heading in per cent scales plain numbers, and not those shown as per cent', () => {
  expect(
    costsIn(
      book([
        ['name', 'c (%)'],
        ['A', 40],
        ['B', percent(0.35)],
      ]),
    ),
  ).toEqual([0.4, 0.35])
})

test.for([
  [{ xml: 't="e"><f>X1</f><v>#REF!</v>' }, 'shows #REF!'],
  [{ xml: '><f>B2*2</f><v/>' }, 'saved without its value'],
  [date(45000), 'a date'],
])('a capacity of %j is refused, and not taken as no limit', ([cell, cause]) => {
  expect(refusalOf(book([HEADER, ['A', 1, cell]]))).toMatch(
    new RegExp(`row 2, column C \\(capacity\\): .*${cause}`),
  )
})

test('a merged owner holds for each plant, and a merged number for none', () => {
  const merge = '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>'
  const owners = firmsIn(
    book(
      [
        ['name', 'c', 'owner'],
        ['A', 1, 'X'],
        ['B', 2],
        ['C', 4, 'Y'],
      ],
      merge,
    ),
  )
  expect(owners.map(({ owner }) => owner)).toEqual(['X', 'X', 'Y'])
  expect(refusalOf(book([HEADER, ['A', 1, 50], ['B', 2]], merge))).toMatch(/row 3.*merged/)
})

test('the first visible sheet with a table is read, unless another is named', () => {
  const table = (c) => sheetXml([HEADER, ['A', c]])
  const bytes = workbook({
    '.old': table(1),
    Cover: sheetXml([['About'], ['Us']]),
    'In 2023': table(2),
    'In 2024': table(3),
  })
  expect(costsIn(bytes)).toEqual([2])
  expect(read(bytes).notes[0]).toContain('"In 2023" was read')
  expect(costsIn(bytes, { sheet: 'in 2024' })).toEqual([3])
  expect(refusalOf(bytes, { sheet: 'Cuver' })).toContain('Did you mean "Cover"')
})

test('a changed digit fails the checksum', () => {
  const bytes = workbook({ Firms: sheetXml([HEADER, ['A', 777]]) }, { stored: true })
  bytes.write('778', bytes.indexOf('777'))
  expect(refusalOf(bytes)).toContain('damaged')
})

test('other formats are named', () => {
  expect(refusalOf(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).toContain('password, or is damaged')
  expect(refusalOf(zip({ 'content.xml': '<a/>' }))).toContain('not an xlsx, xls or ods workbook')
  expect(refusalOf('<html><table></table></html>')).toContain('web page')
})

// Gnumeric 1.12 saved both. Each has a merged owner, a formula, a cell in per cent and a hidden sheet.
describe.each(['ods', 'xls'])('a workbook in %s', (format) => {
  const bytes = readFileSync(new URL(`../../fixtures/tables/plants.${format}`, import.meta.url))

  test('gives its firms', () => {
    expect(firmsIn(bytes)).toEqual([
      { name: 'Müller & Co', owner: 'Nord', max: 1500, parameters: { c: 0.35 } },
      { name: 'Łódź', owner: 'Nord', max: 40, parameters: { c: 0.4 } },
      { name: 'Sud', owner: 'Sud', parameters: { c: 0.125 } },
    ])
    expect(read(bytes).sheets).toEqual(['Plants', 'Faults'])
  })

  test('is refused for an error or a date, which are no empty capacities', () => {
    expect(refusalOf(bytes, { sheet: 'Faults' })).toMatch(/row 2, column C.*#DIV.*\nrow 3, column C.*a date/)
  })

  test('is refused when cut short', () => {
    expect(refusalOf(bytes.subarray(0, 1500))).toContain('damaged')
  })
})

test('repeated rows and cells of an ods file count only if they hold something', () => {
  const cell = (text, times = 1) =>
    `<table:table-cell table:number-columns-repeated="${times}"><text:p>${text}</text:p></table:table-cell>`
  const row = (cells, times = 1) =>
    `<table:table-row table:number-rows-repeated="${times}">${cells}</table:table-row>`
  const ods = (last) =>
    zip({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': `<a><table:table>${row(cell('name') + cell('c') + cell('max'))}${row(cell('A') + cell(5, 2))}${last}</table:table></a>`,
    })
  expect(firmsIn(ods(row(cell('', 16_384), 1e6)))).toEqual([{ name: 'A', max: 5, parameters: { c: 5 } }])
  expect(refusalOf(ods(row(cell('x'), 1e12)))).toContain('over 201,000 rows')
  expect(refusalOf(ods(row(cell('x', 1e12))))).toContain('over 100 columns')
})
