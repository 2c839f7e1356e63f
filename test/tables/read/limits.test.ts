import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkModel } from '../../../src/model/read.ts'
import { readObservations } from '../../../src/studies/calibration/read-table.ts'
import { LIMITS } from '../../../src/input/limits.ts'
import { costsIn, MODEL, read, refusalOf } from './reading.ts'
import { percent, sheetXml, workbook } from './workbooks.ts'

const SEEDED = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 400) }

test('a table past a limit is refused', () => {
  expect(refusalOf(Buffer.alloc(LIMITS.table.bytes + 1, 'a'))).toContain('larger than 16 MB')
  expect(refusalOf(`name,c\n${'A,1\n'.repeat(LIMITS.table.rows)}`)).toContain('over 201,000 rows')
  expect(refusalOf(`${'1,'.repeat(100)}\n`.repeat(20_001))).toContain('over 2,000,000 cells')
  expect(refusalOf('a,'.repeat(LIMITS.table.columns + 1))).toContain('over 100 columns')
  expect(refusalOf('a'.repeat(LIMITS.table.charactersInCell + 1))).toContain('over 10,000 characters')
})

test('a workbook past the limit of rows is refused before it is parsed', () => {
  // Parsing would stop at the second row, which repeats the number of the first.
  const sheet = '<row r="1"><c><v>1</v></c></row>'.repeat(LIMITS.table.rows + 1)
  expect(refusalOf(workbook({ Firms: `<worksheet><sheetData>${sheet}</sheetData></worksheet>` }))).toContain(
    'over 201,000 rows',
  )
})

test('a workbook is not unpacked past the limit, whatever size it declares', () => {
  const declaring = (size) => workbook({ Firms: ' '.repeat(1e6) }, { declared: { 'xl/0.xml': size } })
  expect(refusalOf(declaring(LIMITS.table.unpackedBytes + 1))).toContain('unpacks to over 64 MB')
  expect(refusalOf(declaring(100))).toContain('damaged')
})

test('a table may hold 100,000 firms', () => {
  const costs = Array.from({ length: 100_000 }, (_, r) => r + 1)
  expect(costsIn(`name,c\n${costs.map((c) => `F${c},${c}`).join('\n')}`).join()).toBe(costs.join())
})

test('empty rows and columns do not count', () => {
  expect(costsIn(`name,c${','.repeat(500)}\nA,1${'\n,'.repeat(LIMITS.table.rows)}`)).toEqual([1])
  const far = sheetXml([
    ['name', 'c'],
    ['A', 1],
  ]).replace('</sheetData>', '<row r="1048576"><c r="XFD1048576"/></row>$&')
  expect(costsIn(workbook({ Firms: far }))).toEqual([1])
})

/** A valid model, or mistakes that each say what to do. */
function expectTableOrMistakes(source) {
  for (const reader of [read, readObservations]) {
    let mistakes
    try {
      const reading = reader(source)
      mistakes = reading.mistakes
      expect(reading.value === null).toBe(mistakes.length > 0)
      if (reading.value && reader === read) checkModel({ ...MODEL, firms: reading.value })
      if (reading.value) expect(JSON.stringify(reading.value)).not.toContain(':null')
    } catch (error) {
      if (error.name !== 'InputError' || error.mistakes[0].path[0] !== 'table') throw error
      mistakes = error.mistakes
    }
    for (const { cause, remedy } of mistakes)
      expect(`${cause} ${remedy}`).toMatch(/^(?!.*(undefined|NaN|null)).+[.?] .+[.?]$/s)
  }
}

const HEADINGS = [
  'name',
  'Owner',
  'c',
  'cost',
  'max',
  'share (%)',
  'quantity',
  'margin',
  '__proto__',
  'constructor',
  '%',
  '',
  'β',
  '2',
]
const CELLS = [
  'A',
  'B',
  'Total',
  '',
  '1',
  '0',
  '1,234',
  '1.5',
  '5%',
  '-',
  '"',
  '(3)',
  '1e308',
  'c*q',
  'q^',
  '#N/A',
  '#',
  '€',
  '* x',
  '\n',
]

test('any text gives a table or a clear refusal', () => {
  const row = (words) =>
    fc.array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...words), weight: 9 },
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
      { maxLength: 4 },
    )
  const table = fc
    .tuple(row(HEADINGS), fc.array(row(CELLS), { maxLength: 5 }), fc.constantFrom(',', ';', '\t'))
    .map(([header, rows, mark]) =>
      [['name', ...header], ...rows.map((cells, r) => [`F${r}`, ...cells.slice(0, header.length)])]
        .map((cells) => cells.join(mark))
        .join('\n'),
    )
  const loose = fc
    .array(fc.constantFrom(...HEADINGS, ...CELLS, ',', ',', '\n'), { maxLength: 30 })
    .map((words) => words.join(''))
  fc.assert(fc.property(fc.oneof(table, loose, fc.uint8Array()), expectTableOrMistakes), SEEDED)
})

test('any damage to a workbook gives the same table or a clear refusal', () => {
  const whole = workbook({
    Firms: sheetXml([
      ['name', 'c'],
      ['A', 12],
      ['B', 34],
    ]),
  })
  fc.assert(
    fc.property(fc.nat(whole.length - 1), fc.nat(255), fc.boolean(), (at, byte, isCut) => {
      const damaged = isCut ? whole.subarray(0, at) : Buffer.from(whole).fill(byte, at, at + 1)
      let costs = [12, 34]
      try {
        costs = read(damaged).value?.map(({ parameters }) => parameters.c) ?? costs
      } catch (error) {
        expect(error.name).toBe('InputError')
      }
      expect(costs).toEqual([12, 34])
    }),
    SEEDED,
  )
})

test('any XML in a sheet gives a table or a clear refusal', () => {
  const xml = sheetXml(
    [
      ['name', 'c', 'owner'],
      ['A', percent(0.1), 'X'],
      ['B', 0.3],
    ],
    '<mergeCell ref="C2:C3"/>',
  )
  const piece = fc.constantFrom(
    '',
    '<',
    '>',
    '"',
    '9999999',
    '-',
    '&#x110000;',
    '&',
    '</row>',
    '<c>',
    ' t="s"',
    ':',
    'Z',
  )
  const spliced = fc
    .tuple(fc.nat(xml.length), fc.nat(12), piece)
    .map(([at, cut, text]) => xml.slice(0, at) + text + xml.slice(at + cut))
  fc.assert(
    fc.property(spliced, (sheet) => expectTableOrMistakes(workbook({ Firms: sheet }))),
    SEEDED,
  )
})
