import { expect, it } from 'vitest'
import { kindsOf } from '../../src/input/row-kinds.ts'

it('keeps a row for every key and formula, and none for a mere number', () => {
  const plain = (i) => ({ name: `F${i}`, max: i, parameters: { c: i } })
  const special = [
    { owner: 'Acme' },
    { cost: 'k*q' },
    { min: 1 },
    { max: 'K' },
    { max: undefined },
    { conduct: 'theta' },
    { parameters: { c: '2*d' } },
    { parameters: { c: 1, d: 2 } },
    { parameters: {} },
    { sells: { North: 1 } },
    { sells: { North: 't' } },
  ].map((row, i) => ({ ...plain(i), ...row }))
  for (const row of special) {
    expect(kindsOf([plain(1), plain(2), row, plain(3), row])).toEqual([plain(1), row])
    expect(kindsOf([row, plain(1)])).toEqual([row, plain(1)])
  }
  expect(kindsOf(special)).toEqual(special)
})
