import fc from 'fast-check'
import { freeze, produce } from 'immer'
import { expect, it, vi } from 'vitest'
import { fromColumns, toColumns } from '../../src/model/columns.ts'
import { pack, PIECE_LENGTH, unpack } from '../../src/model/packing.ts'

const rows = (count = 2.5 * PIECE_LENGTH) =>
  Array.from({ length: count }, (_, i) => ({ name: `F${i}`, parameters: { c: i / 7 } }))
const carried = async (value) => unpack(structuredClone(await pack(value)))

it('carries a long list as columns, with a pause after each piece', async () => {
  const pause = vi.fn()
  const packed = await pack({ model: { firms: rows() } }, { pause })
  const costs = packed.model.firms.packedPieces.map(({ fields }) => fields[1].fields[0].numbers)
  expect(costs.map(({ length }) => length)).toEqual([1000, 1000, 500])
  expect(await unpack(packed, pause)).toEqual({ model: { firms: rows() } })
  expect(pause).toHaveBeenCalledTimes(6)
})

it('alters nothing that JSON cannot hold', async () => {
  const odd = [NaN, -Infinity, undefined, new Float64Array([1]), new Map([[1, 2]]), new Date(0)]
  const items = fc.oneof(fc.constantFrom(...odd), fc.string({ unit: 'binary' }))
  await fc.assert(
    fc.asyncProperty(items, fc.nat(2 * PIECE_LENGTH), async (item, row) => {
      const value = { item, list: rows().with(row, item), nested: rows().with(row, { inner: [item] }) }
      expect(await carried(value)).toEqual(value)
    }),
    { seed: 1, numRuns: 20 },
  )
})

it('restores rows of any shape, with their keys in order', () => {
  const figure = fc.oneof(fc.double(), fc.constant(null))
  const key = fc.constantFrom('a', 'b', '2', '__proto__', 'constructor', 'id', 'numbers')
  const lists = [
    figure,
    fc.array(fc.array(figure)),
    fc.record({ name: fc.string(), sales: fc.array(fc.record({ quantity: figure })) }),
    fc.record({ a: figure, b: figure }, { requiredKeys: ['a'] }),
    fc.array(fc.tuple(key, fc.nat()), { maxLength: 2 }).map(Object.fromEntries),
  ].map((row) => fc.array(row))
  fc.assert(
    fc.property(fc.oneof(...lists), (list) => {
      const restored = fromColumns(structuredClone(toColumns(list)))
      expect(JSON.stringify(restored)).toBe(JSON.stringify(list))
    }),
    { seed: 1, numRuns: 2000 },
  )
  const extremes = [NaN, null, -Infinity, 5e-324, -0].map((gain) => ({ gain }))
  expect(fromColumns(toColumns(extremes))).toEqual(extremes)
})

it('leaves the outline of a request for main to check', async () => {
  const point = Array(2 * PIECE_LENGTH).fill(1)
  const packed = await pack({ point, result: { point } }, { levels: 2 })
  expect(packed).toEqual({ point, result: { point: { packedPieces: expect.any(Array) } } })
})

it('never sends a stale piece', async () => {
  const first = freeze(rows(), true)
  const edited = produce(first, (draft) => void (draft[1500].parameters.c = -1))
  for (const list of [first, edited, first.slice(0, -1), first]) expect(await carried(list)).toEqual(list)

  const loose = rows()
  await carried(loose)
  loose[3].name = 'Changed in place'
  expect(await carried(loose)).toEqual(loose)
})

it('sends only the piece that an edit changed, and the others again to a reader that lacks them', async () => {
  const first = freeze(rows(), true)
  const edited = produce(first, (draft) => void (draft[1500].name = 'New'))
  const unread = await pack(first)
  const brief = await pack(edited, { isHeld: () => true })
  expect(brief.packedPieces.map((piece) => 'text' in piece)).toEqual([false, true, false])

  const ids = [0, 2].map((k) => unread.packedPieces[k].id)
  await expect(unpack(brief)).rejects.toMatchObject({ ids })
  expect(await unpack(await pack(edited, { isHeld: (id) => !ids.includes(id) }))).toEqual(edited)
  expect(await unpack(brief)).toEqual(edited)
})
