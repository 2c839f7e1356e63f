import { expect, it } from 'vitest'
import { modelTables } from '../../renderer/report/model-tables.ts'
import { GALLERY } from '../../src/model/gallery.ts'

const leavesOf = (node) => (typeof node === 'object' ? Object.values(node).flatMap(leavesOf) : [node])

it.each(GALLERY)("a report's tables hold every input of $id", ({ model }) => {
  const inputs = { ...model, $schema: [], format: [], kind: [], name: [], notes: [], units: [] }
  const told = modelTables(model)
    .flatMap(({ rows }) => rows.flat())
    .join(' | ')
  for (const leaf of leavesOf(inputs))
    expect(told).toContain(typeof leaf === 'boolean' ? (leaf ? 'Yes' : 'No') : String(leaf))
})
