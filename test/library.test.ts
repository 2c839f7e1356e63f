import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { calibrate, equilibria, InputError, merger, readModel, sweep } from '../src/index.ts'
import { answer, duopoly, example as exampleFile, modelFile, near, ROOT, start } from './cli/oligo.ts'
import { example } from './models.ts'
import { scratchFile } from './scratch.ts'

const model = duopoly()
const untimed = (value) => JSON.parse(JSON.stringify(value, (key, each) => (key === 'seconds' ? 0 : each)))

describe('readModel', () => {
  const text = JSON.stringify(model)
  const bytes = new TextEncoder().encode(text)

  test.each([[text], [bytes], [bytes.buffer], [Buffer.from(text)], [model]])('takes source %#', (source) => {
    expect(readModel(source)).toEqual(model)
  })

  test.each([[null], [undefined], [3], [[]], [{ ...model, firm: [] }], [new Map()]])(
    'refuses %j',
    (source) => {
      expect(() => readModel(source)).toThrow(InputError)
    },
  )
})

test('equilibria gives what the command prints', async () => {
  const list = await equilibria({ model: example('fixed-cost-50') })
  expect(list.complete).toBe(true)
  expect(untimed(list)).toEqual(untimed(await answer(0, 'equilibria', exampleFile('fixed-cost-50'))))
})

test('sweep gives what the command prints', async () => {
  const swept = await sweep({ model, vary: [{ name: 'c', from: 0, to: 30, count: 3 }] })
  expect(swept.points.map(({ result }) => result.markets[0].price)).toEqual(near([40, 50, 60]))
  expect(untimed(swept)).toEqual(untimed(await answer(0, 'sweep', modelFile(model), '--vary', 'c=0:30:3')))
})

test('sweep draws, with statistics', async () => {
  const draw = [{ name: 'c', distribution: 'uniform', figures: [0, 30] }]
  const { points, statistics } = await sweep({ model, draw, draws: 20, seed: 7, threads: 1 })
  const mean = points.reduce((sum, { parameters }) => sum + (120 + 2 * parameters.c) / 3, 0) / 20
  expect(statistics[0]).toMatchObject({ outcome: 'Price', count: 20, mean: expect.closeTo(mean, 8) })
})

test('merger compares a duopoly with a monopoly', async () => {
  const { before, after } = await merger({ model, owners: ['A', 'B'], saving: 0.2 })
  expect([before, after].map(({ markets }) => markets[0].price)).toEqual(near([60, 72]))
})

test('the example of the manual prints what it says', async () => {
  const page = readFileSync(join(ROOT, 'docs/scripts.md'), 'utf8')
  const [, code, printed] = /```ts\n(.*) \/\/ (.*?)\n```/s.exec(page)
  const file = scratchFile('example.mjs')
  writeFileSync(file, code.replace('oligopoly-workbench', pathToFileURL(join(ROOT, 'src/index.ts')).href))
  expect(await start([process.execPath, file]).ended).toMatchObject({ stdout: `${printed}\n` })
})

test.each([
  ['no table', async () => calibrate({ price: 1 })],
  ['an unknown demand', async () => calibrate({ table: 'name,share\nA,1', demand: 'probit' })],
  ['no design', () => sweep({ model })],
  ['two designs', () => sweep({ model, vary: [], draw: [] })],
  ['a range in words', () => sweep({ model, vary: 'c=0:1:2' })],
  ['no threads', () => sweep({ model, vary: [{ name: 'c', from: 0, to: 1, count: 2 }], threads: 'x' })],
  ['no model', () => equilibria({})],
  ['no owners', () => merger({ model })],
  ['owners in one text', () => merger({ model, owners: 'A,B' })],
  ['a misspelt option', () => merger({ model, owners: ['A', 'B'], savings: 0.1 })],
  ['a divestiture that is no list', () => merger({ model, owners: ['A', 'B'], divest: 'A' })],
])('a request with %s is bad input', async (_, call) => {
  await expect(call()).rejects.toThrow(InputError)
})
