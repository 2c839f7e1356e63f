import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { selectChunks } from '../../src/history/chunks.ts'
import { readHistory } from '../../src/history/open.ts'
import { RunWriter } from '../../src/history/run-writer.ts'
import { saveStudy, StudyWriter } from '../../src/history/study-writer.ts'
import { runMethods } from '../../src/studies/compare/compare.ts'
import { listRuns, openRun, openStudy, studyPoints } from '../../src/history/actions/browse.ts'
import { deleteEntries, labelEntries } from '../../src/history/actions/organise.ts'
import { importArchive, shareEntries } from '../../src/history/actions/share.ts'
import { METHODS } from '../../src/methods/settings.ts'
import { GALLERY } from '../../src/model/gallery.ts'
import { InputError } from '../../src/input/mistake.ts'
import { scratchFile } from '../scratch.ts'
import { duopolyAt, inputs, iterate, iterates, pointAt, solved } from './fixtures.ts'

const PLAN = { kind: 'sweep', name: 'Costs', definition: { vary: 'c' }, size: 3 }
const FAILED = { number: 7, parameters: { c: 'none' }, run: null, failure: 'No cost.' }

const files = () => ['mine.sqlite', 'theirs.sqlite', 'runs.oligo'].map(scratchFile)

/** All that a history holds, but for its ids. */
function contents(history) {
  const runOf = (id) => ({
    ...openRun({ history, id }),
    id: null,
    studyId: null,
    chunks: readHistory(history, (database) => [...selectChunks(database, id)]),
  })
  const studyOf = (id) => ({
    ...openStudy({ history, id }),
    id: null,
    runs: studyPoints({ history, id }).map((point) => ({
      ...point,
      runId: point.runId && runOf(point.runId),
    })),
  })
  return listRuns({ history }).map(({ id, method }) => (method ? runOf(id) : studyOf(id)))
}

async function send(from, to, file, ids = listRuns({ history: from }).map(({ id }) => id)) {
  await shareEntries({ history: from, ids, file })
  return importArchive({ history: to, file })
}

test('runs and studies arrive whole, and only once', async () => {
  const [mine, theirs, file] = files()
  for (const { model } of GALLERY.slice(0, 3)) await solved(mine, model)
  await solved(mine, duopolyAt(1), { method: 'fixed', step: 100 })
  const cut = new RunWriter(mine, inputs)
  for (const each of iterates(20_000)) cut.record(each)
  cut.record(iterate(20_000, { point: Float64Array.of(NaN, -0, Infinity), anchor: null }))
  cut.flush()
  cut.close()
  saveStudy(mine, { ...PLAN, summary: [1] }, [await pointAt(1), FAILED, await pointAt(9)])
  labelEntries({
    history: mine,
    ids: [1, 6],
    change: { name: 'α\n=1', note: 'a\nb', addTag: 't', starred: true },
  })
  await solved(theirs, duopolyAt(5))

  expect(await send(mine, theirs, file)).toEqual({ added: [2, 3, 4, 5, 6, 7], updated: [], unchanged: [] })
  expect(contents(theirs).slice(1)).toEqual(contents(mine))

  labelEntries({ history: theirs, ids: [2], change: { name: 'Their own name' } })
  const before = contents(theirs)
  deleteEntries({ history: theirs, ids: [3, 7] })
  expect(await importArchive({ history: theirs, file })).toEqual({
    added: [],
    updated: [3, 7],
    unchanged: [2, 4, 5, 6],
  })
  expect(contents(theirs)).toEqual(before)
})

test('a run of every method can be shared', async () => {
  const [mine, theirs, file] = files()
  await runMethods({ history: mine, model: duopolyAt(30), settings: {} })
  expect((await send(mine, theirs, file)).added).toHaveLength(METHODS.length)
})

test('a point shared alone rejoins its study, and a study shared again gains its new points', async () => {
  const [mine, theirs, file] = files()
  async function extend(study, numbers, stop) {
    const writer = new StudyWriter(mine, study)
    for (const number of numbers) writer.add(await pointAt(number))
    await expect(send(mine, theirs, file)).rejects.toThrow('still going on')
    writer.finish(numbers, stop)
    writer.close()
  }
  await extend(PLAN, [0, 1], 'cancelled')
  await send(mine, theirs, file, [2])
  expect(listRuns({ history: theirs })).toMatchObject([{ name: 'Duopoly: c = 0' }])
  await send(mine, theirs, file)
  expect(contents(theirs)).toEqual(contents(mine))

  const older = readFileSync(file)
  await extend(1, [2], 'completed')
  expect(await send(mine, theirs, file)).toMatchObject({ added: [], updated: [2] })
  writeFileSync(file, older)
  await importArchive({ history: theirs, file })
  expect(await send(mine, theirs, file, [3])).toMatchObject({ added: [] })
  expect(contents(theirs)).toEqual(contents(mine))
})

test('a damaged, foreign or newer file is refused, and changes nothing', async () => {
  const [mine, theirs, file] = files()
  await solved(mine, duopolyAt(1))
  saveStudy(mine, { ...PLAN, summary: null }, [await pointAt(1)])
  await shareEntries({ history: mine, ids: [1, 2], file })
  const good = readFileSync(file)
  const text = gunzipSync(good).toString()
  const without = (type) => gzipSync(text.replace(new RegExp(`{"type":"${type}".*\n`), ''))
  const flipped = (at) => Buffer.from(good).fill(good[at] ^ 4, at, at + 1)

  for (const [cause, content] of [
    ['not a file of shared runs', ''],
    ['not a file of shared runs', JSON.stringify(duopolyAt(1))],
    ['not a file of shared runs', readFileSync(mine)],
    ['not a file of shared runs', gzipSync('name,cost\nA,1\n')],
    ['newer', gzipSync(text.replace('"version":1', '"version":2'))],
    ['damaged', good.subarray(0, -1)],
    ['damaged', good.subarray(0, good.length / 2)],
    ['damaged', flipped(good.length >> 1)],
    ['damaged', flipped(good.length - 6)],
    ...['end', 'chunk', 'study', 'run'].map((type) => ['damaged', without(type)]),
    ['damaged', gzipSync(text.replace('"verdict":"equilibrium"', '"verdict":"fine"'))],
    ['damaged', gzipSync(text.replace('"variables":["A","B"]', '"variables":["A"]'))],
  ]) {
    writeFileSync(file, content)
    const refusal = await importArchive({ history: theirs, file }).catch((error) => error)
    expect(refusal).toBeInstanceOf(InputError)
    expect(refusal.message).toContain(cause)
  }
  await expect(importArchive({ history: theirs, file: `${file}.absent` })).rejects.toThrow('no such file')
  expect(existsSync(theirs)).toBe(false)
})

test('an import that fails part of the way, or a cancelled share, leaves all as it was', async () => {
  const [mine, theirs, file] = files()
  for (const c of [1, 2]) await solved(mine, duopolyAt(c))
  await solved(theirs, duopolyAt(3))
  const before = contents(theirs)
  new Sqlite(theirs)
    .exec(
      `CREATE TRIGGER failing BEFORE INSERT ON runs WHEN NEW.id = 3 BEGIN SELECT RAISE(ABORT, 'no room'); END`,
    )
    .close()
  await expect(send(mine, theirs, file)).rejects.toThrow('no room')
  expect(contents(theirs)).toEqual(before)

  writeFileSync(file, 'old')
  const controller = new AbortController()
  const context = { signal: controller.signal, onProgress: () => controller.abort() }
  await expect(shareEntries({ history: mine, ids: [1, 2], file }, context)).rejects.toThrow('abort')
  expect([readFileSync(file, 'utf8'), readdirSync(dirname(file))]).toEqual(['old', ['runs.oligo']])
  await expect(shareEntries({ history: mine, ids: [1], file: mine })).rejects.toThrow('destroy the history')
})
