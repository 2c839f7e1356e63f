import { expect, it } from 'vitest'
import { readBlock, unescaped, writeBlock } from '../../renderer/ui/clipboard.ts'
import { destination, shortened } from '../../renderer/ui/grid/grid.ts'

const at = (row, column) => ({ row, column })

it.each([
  ['Tab', false, at(0, 2), at(1, 0)],
  ['Tab', true, at(1, 0), at(0, 2)],
  ['Tab', false, at(1, 2), null],
  ['Tab', true, at(0, 0), null],
  ['ArrowDown', false, at(1, 1), at(1, 1)],
  ['Enter', true, at(1, 1), at(0, 1)],
  ['End', false, at(0, 0), at(0, 2)],
  ['a', false, at(0, 0), null],
])('%s (shift %s) leads from %o to %o', (key, shift, from, to) => {
  expect(destination(key, shift, from, at(1, 2))).toEqual(to)
})

it('reads a block with quotes and empty cells', () => {
  expect(readBlock('"Smith ""and"" Co"\t\t3\r\nB\t2\t\r\n')).toEqual([
    ['Smith "and" Co', '', '3'],
    ['B', '2', ''],
  ])
})

it('copies numbers as numbers, and a name that looks like a formula as text', () => {
  expect(
    readBlock(
      writeBlock([
        ['=A1', -0.1, null],
        ['@B\nC', 2, 3],
      ]),
    ),
  ).toEqual([
    ["'=A1", '-0.1', ''],
    ["'@B\nC", '2', '3'],
  ])
})

it('pastes back what it copied from the editor', () => {
  const cells = [['-x^2 - x', '-4', "'t Hooft"]]
  expect(writeBlock(cells)).toContain('\t-4\t')
  expect(readBlock(writeBlock(cells)).map((row) => row.map(unescaped))).toEqual(cells)
})

it.each([
  ['59.38271604938', '59.38'],
  ['-0.123456789', '-0.123'],
  ['0.00001234567', '1.2e-5'],
  ['123456.789', '123457'],
  ['12.345', '12.345'],
  ['12345678', '12345678'],
  ['0.9*c + 1.25', '0.9*c + 1.25'],
])('a cell shows %s as %s', (text, shown) => {
  expect(shortened(text)).toBe(shown)
})
