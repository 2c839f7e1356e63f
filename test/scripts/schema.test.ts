import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv'
import { expect, it } from 'vitest'
import { modelJsonSchema, SCHEMA_FILE } from '../../scripts/package/model-schema.ts'
import { checkModel } from '../../src/model/read.ts'
import { duopoly, ROOT } from '../cli/oligo.ts'

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))
const published = readJson(SCHEMA_FILE)
const accepts = new Ajv().compile(published)
const EXAMPLES = join(ROOT, 'examples')

it('is current (`npm run schema` rewrites it)', () => {
  expect(published).toEqual(modelJsonSchema())
})

it.each(readdirSync(EXAMPLES).filter((name) => name.endsWith('.json')))('accepts %s', (name) => {
  accepts({ $schema: '../schema/model.schema.json', ...readJson(join(EXAMPLES, name)) })
  expect(accepts.errors).toBeNull()
})

it.each([
  ['an unknown key', duopoly({ capacity: 5 })],
  ['a list for a number', duopoly({ max: [5] })],
  ['no firms', { ...duopoly(), firms: [] }],
  ['a newer format', { ...duopoly(), format: 2 }],
  ['the keys of the other kind', { ...duopoly(), kind: 'inequality' }],
])('refuses %s, as the validator does', (_, model) => {
  expect(accepts(model)).toBe(false)
  expect(() => checkModel(model)).toThrow()
})
