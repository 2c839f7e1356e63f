import readExcelFile from 'read-excel-file/node'
import { expect, test } from 'vitest'
import { workbookOf } from '../../src/tables/xlsx.ts'

const columns = [
  { title: '=Firm', kind: 'text' },
  { title: 'Share', kind: 'share' },
]
const read = async (report) => readExcelFile(Buffer.from(await workbookOf({ subject: 'Duopoly', ...report })))

test('names stay text, and numbers keep every digit', async () => {
  const rows = [
    ['=1+1', 1 / 3],
    ['+A', -2e-300],
    ['-5', null],
    ['@B <&> "β"', 0],
    ['007', 1e21],
  ]
  expect(await read({ tables: [{ title: 'Firms', columns, rows }], note: 'Unproven.' })).toEqual([
    { sheet: 'Firms', data: [['=Firm', 'Share'], ...rows] },
    { sheet: 'About', data: [['Duopoly'], ['Unproven.']] },
  ])
})

test('a figure that Excel has no number for is left empty', async () => {
  const [{ data }] = await read({ tables: [{ title: 'Firms', columns, rows: [['A\u0007', Infinity]] }] })
  expect(data[1]).toEqual(['A', null])
})

test('sheets get names that Excel accepts', async () => {
  const titles = [
    'firms[A].c: 1/2',
    'Firms',
    'FIRMS',
    'History',
    '?',
    'R&D "1"',
    'x'.repeat(40),
    'x'.repeat(41),
  ]
  const sheets = await read({ tables: titles.map((title) => ({ title, columns, rows: [] })) })
  expect(sheets.map(({ sheet }) => sheet)).toEqual([
    'firms A .c 1 2',
    'Firms',
    'FIRMS (2)',
    'History (2)',
    'Table',
    'R&D "1"',
    'x'.repeat(31),
    `${'x'.repeat(27)} (2)`,
  ])
})

test.for([
  ['16,385 columns', { columns: Array(16_385).fill(columns[0]), rows: [] }],
  ['1,048,577 rows', { columns, rows: Array(1_048_576).fill([]) }],
  ['32,768 characters', { columns, rows: [['x'.repeat(32_768), 1]] }],
])('a table of %s is refused, since Excel would cut it', async ([size, table]) => {
  await expect(read({ tables: [{ title: 'Firms', ...table }] })).rejects.toThrow(new RegExp(`${size}.*CSV`))
})

test('a note too long for one cell runs on', async () => {
  const [, { data }] = await read({ tables: [{ title: 'A', columns, rows: [] }], note: 'x'.repeat(40_000) })
  expect(data.map(([text]) => text.length)).toEqual([7, 16_000, 16_000, 8000])
})
