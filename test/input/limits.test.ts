import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { iterateAt, openRun } from '../../src/history/actions/browse.ts'
import { openModelFile, saveModelFile } from '../../src/tables/model-file.ts'
import { run } from '../../src/studies/solve/run.ts'
import { findMistakes } from '../../src/studies/solve/validate.ts'
import { applyChanges } from '../../src/model/change.ts'
import { MOST_POINTS } from '../../src/studies/sweep/design.ts'
import { inMegabytes, LIMITS, withCommas } from '../../src/input/limits.ts'
import { readModel } from '../../src/model/read.ts'
import { duopolyAt } from '../history/fixtures.ts'
import { scratchFile } from '../scratch.ts'
import { inequalityOfSize, marketOfSize, times } from './sizes.ts'

test.each([
  ['200,001 firms', () => marketOfSize({ firms: 200_001 })],
  ['201 markets', () => marketOfSize({ markets: 201 })],
  ['200,200 sales', () => marketOfSize({ firms: 1001, markets: 200 })],
  ['101 constraints', () => marketOfSize({ constraints: 101 })],
  ['1,000,100 coefficients', () => marketOfSize({ firms: 10_001, constraints: 100 })],
  ['1,001 variables', () => inequalityOfSize(1001, 1)],
  ['1,001 rows in its matrix', () => inequalityOfSize(2, 1001)],
])('a model with %s is refused, from a file and from the editor', (size, make) => {
  const model = make()
  expect(() => readModel(Buffer.from(JSON.stringify(model)))).toThrow(`The model has ${size}`)
  expect(findMistakes({ model })).toMatchObject([{ cause: expect.stringContaining(size) }])
})

test('a large market under a constraint is refused only if its least outputs break it', () => {
  const mistakesWith = (row) => findMistakes({ model: marketOfSize({ firms: 5001, constraints: 1, row }) })
  expect(mistakesWith({ max: 9 })).toEqual([])
  expect(mistakesWith({ min: 1e6 })).toMatchObject([{ cause: expect.stringContaining('too large to test') }])
})

test('only the markets in which a firm sells count', () => {
  const model = marketOfSize({ firms: 1001, markets: 200, row: { sells: { M0: 0 } } })
  expect(readModel(Buffer.from(JSON.stringify(model))).firms).toHaveLength(1001)
})

test('the largest model is saved and opened again', () => {
  const file = scratchFile('model.json')
  saveModelFile({ model: marketOfSize({ firms: LIMITS.model.firms }), file })
  expect(openModelFile({ file }).firms).toHaveLength(200_000)
})

test('a file is not read past the limit', () => {
  const file = scratchFile('model.json')
  writeFileSync(file, `[${'[],'.repeat(LIMITS.file.values / 2)}]`)
  expect(() => openModelFile({ file })).toThrow('over 3,000,000 values')
  // A sparse file, larger than Node can read at once.
  truncateSync(file, 2 ** 31 + 1)
  expect(() => openModelFile({ file })).toThrow('larger than 64 MB')
})

test('of a million mistakes, the first are named', () => {
  const model = inequalityOfSize(1000)
  for (const row of model.operator.matrix.slice(1)) row.fill(null, 2)
  const places = findMistakes({ model }).map(({ place }) => place)
  expect(places).toEqual(times(50, (k) => `operator.matrix[2][${k + 3}]`))
})

test('copies share the limit on firms', () => {
  const changes = ['A', 'B'].map((name) => ({ name: `firms[${name}].copies`, value: 150_000 }))
  expect(() => applyChanges(duopolyAt(1), changes)).toThrow('from 0 to 50000')
})

test('a run whose iterates pass the limit goes on, and says which are missing', async () => {
  const { bytesOfRun } = LIMITS.iterates
  onTestFinished(() => void Object.assign(LIMITS.iterates, { bytesOfRun }))
  LIMITS.iterates.bytesOfRun = 2 ** 20
  const [history, iteratesFile] = ['history.sqlite', 'iterates.csv'].map(scratchFile)
  const settings = { method: 'fixed', step: 1e-7, maxIterations: 30_000 }
  const { id, result, failures } = await run({ history, iteratesFile, model: duopolyAt(1), settings })

  // Two outputs, their anchors, a step and a residual.
  const kept = Math.floor(2 ** 20 / 48)
  const warning = expect.stringContaining(`1 MB, so the history holds only those before iteration ${kept}.`)
  expect([result.iterations, failures]).toEqual([30_000, [warning]])
  expect(openRun({ history, id }).result.warnings).toContainEqual(warning)
  expect(iterateAt({ history, id, iteration: 30_000 }).iteration).toBe(kept - 1)
  expect(readFileSync(iteratesFile, 'utf8').trim().split('\n')).toHaveLength(30_002)
})

test('the manual states every limit', () => {
  const page = readFileSync(join(import.meta.dirname, '../../docs/limits.md'), 'utf8')
  const stated = Array.from(page.matchAll(/^\|[^|]+\| ([\d,]+(?: MB)?) +\|/gm), ([, figure]) => figure)
  const inCode = Object.values(LIMITS)
    .flatMap(Object.entries)
    .map(([name, most]) => (/bytes/i.test(name) ? inMegabytes(most) : withCommas(most)))
  expect(stated).toEqual(expect.arrayContaining([...inCode, withCommas(MOST_POINTS)]))
})
