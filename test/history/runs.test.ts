import { existsSync, readdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { iterateOf, selectChunks } from '../../src/history/chunks.ts'
import { changeHistory, readHistory } from '../../src/history/open.ts'
import { RunWriter } from '../../src/history/run-writer.ts'
import { deleteDraft, listDrafts, saveDraft } from '../../src/history/actions/drafts.ts'
import { countRuns, iterateAt, listRuns, openRun } from '../../src/history/actions/browse.ts'
import { scratchFile } from '../scratch.ts'
import { inputs, iterate, iterates, model, result, storeRun } from './fixtures.ts'

const chunksOf = (history, id) => readHistory(history, (database) => [...selectChunks(database, id)])

test('a run comes back whole', () => {
  const history = scratchFile('new folder/history.sqlite')
  const run = openRun({ history, id: storeRun(history) })
  expect(run).toMatchObject({
    ...inputs,
    result,
    name: model.name,
    method: 'adaptive',
    price: 64.5,
    seconds: 7,
  })
  expect(run.versions.runtime).toBe(`Node ${process.versions.node}`)
  expect(readdirSync(dirname(history))).toEqual(['history.sqlite'])
})

test('iterates keep their bits through changes of phase and missing anchors', () => {
  const history = scratchFile('history.sqlite')
  const all = [
    iterate(0, { step: NaN, residual: NaN }),
    iterate(1, { point: Float64Array.of(-0, 5e-324, Number.MAX_VALUE) }),
    iterate(2, { phase: 'best-reply', anchor: null }),
    iterate(3, { phase: 'best-reply' }),
    iterate(4, { point: Float64Array.of(NaN, Infinity, -Infinity) }),
  ]
  const id = storeRun(history, all)
  expect(all.map(({ iteration }) => iterateAt({ history, id, iteration }))).toEqual(all)
  expect(iterateAt({ history, id, iteration: 99 })).toEqual(all[4])
})

test('a long run is cut into chunks of a megabyte, with no iterate lost between them', () => {
  const history = scratchFile('history.sqlite')
  const chunks = chunksOf(history, storeRun(history, iterates(40_000)))
  // An iterate of three entries takes 64 bytes.
  expect(chunks.map(({ steps }) => steps.length)).toEqual([16_384, 16_384, 7232])
  for (const chunk of chunks) {
    for (const row of [0, chunk.steps.length - 1])
      expect(iterateOf(chunk, row)).toEqual(iterate(chunk.first + row))
  }
})

test("the method's buffers are copied", () => {
  const history = scratchFile('history.sqlite')
  const point = new Float64Array(3)
  function* reusing() {
    for (const iteration of [0, 1]) yield iterate(iteration, { point: point.fill(iteration) })
  }
  expect([...chunksOf(history, storeRun(history, reusing()))[0].points]).toEqual([0, 0, 0, 1, 1, 1])
})

test.each([
  `UPDATE runs SET verdict = 'unproven'`,
  `UPDATE run_inputs SET model = '{}'`,
  `UPDATE run_results SET result = '{}'`,
  `UPDATE iterate_chunks SET phase = 'fixed'`,
])('the database refuses %s', (statement) => {
  const history = scratchFile('history.sqlite')
  storeRun(history)
  expect(() => changeHistory(history, (database) => database.exec(statement))).toThrow('A run never changes')
})

test('runs list newest first, a page at a time', () => {
  const history = scratchFile('history.sqlite')
  for (let i = 0; i < 4; i++) storeRun(history)
  expect(countRuns({ history })).toBe(4)
  expect(listRuns({ history, limit: 2 }).map(({ id }) => id)).toEqual([4, 3])
  expect(() => openRun({ history, id: 5 })).toThrow('has no run 5')
})

test('reading does not create a history', () => {
  const history = scratchFile('history.sqlite')
  expect([listRuns({ history }), countRuns({ history }), listDrafts({ history })]).toEqual([[], 0, []])
  expect(() => openRun({ history, id: 1 })).toThrow('There is no history here')
  expect(existsSync(history)).toBe(false)
})

test('a run is left alone while its writer lives, and is interrupted once that is gone', () => {
  const history = scratchFile('history.sqlite')
  const writer = new RunWriter(history, inputs)
  for (const each of iterates(5)) writer.record(each)
  writer.flush()
  expect(listRuns({ history })).toMatchObject([{ stop: null, verdict: null, iterations: 4 }])
  writer.close()
  expect(openRun({ history, id: 1 })).toMatchObject({ stop: 'interrupted', iterations: 4, result: null })
})

test('drafts keep their mistakes, and editing one leaves its run alone', () => {
  const history = scratchFile('history.sqlite')
  const first = { id: 'first', model, settings: {}, lastRunId: storeRun(history) }
  const edited = { ...first, model: { ...model, cost: '2 +* q' }, settings: { step: -1 } }
  const second = { ...first, id: 'second', lastRunId: 77 }
  for (const draft of [first, second, edited]) saveDraft({ history, draft })
  expect(listDrafts({ history })).toEqual([edited, { ...second, lastRunId: null }])
  expect(openRun({ history, id: 1 }).model).toEqual(model)
  deleteDraft({ history, id: 'second' })
  expect(listDrafts({ history })).toEqual([edited])
})
