import { statSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import { expect, onTestFinished, test, vi } from 'vitest'
import { RunWriter } from '../../src/history/run-writer.ts'
import { saveStudy } from '../../src/history/study-writer.ts'
import { listDrafts, saveDraft } from '../../src/history/actions/drafts.ts'
import { countRuns, listRuns, openRun, searchHistory, studyPoints } from '../../src/history/actions/browse.ts'
import { deleteEntries, emptyBin, labelEntries, restoreEntries } from '../../src/history/actions/organise.ts'
import { scratchFile } from '../scratch.ts'
import { duopolyAt, inputs, iterates, model, pointAt, solved, storeRun } from './fixtures.ts'

const STUDY = { kind: 'paper', name: 'Tables', modelName: 'Duopoly', definition: {}, summary: null }

test('entries are found by every condition, and sort by every column', async () => {
  const history = scratchFile('history.sqlite')
  vi.useFakeTimers({ toFake: ['Date'] })
  onTestFinished(() => void vi.useRealTimers())
  // The prices are 60 and 40.
  vi.setSystemTime('2025-03-01T12:00Z')
  await solved(history, duopolyAt(30))
  vi.setSystemTime('2025-01-01T12:00Z')
  await solved(history, { ...duopolyAt(0), name: 'Énergie 100%' }, { method: 'paper', alpha: 1, step: 0.1 })
  vi.setSystemTime('2025-02-01T12:00Z')
  await solved(history, duopolyAt(90), { maxIterations: 0, start: [1] })
  saveStudy(history, STUDY, [await pointAt(1)])
  const label = (ids, change) => labelEntries({ history, ids, change })
  label([1, 4], { addTag: '  draft "two" ' })
  label([3], { name: 'a start', note: `Referee's question`, starred: true })

  const ids = (query) => listRuns({ history, query }).map(({ id }) => id)
  const cases = [
    [{}, [1, 4, 3, 2]],
    [{ text: 'ENERGIE' }, [2]],
    [{ text: '%' }, [2]],
    [{ text: '_' }, []],
    [{ text: `duopoly referee's` }, [3]],
    [{ text: '"two"' }, [1, 4]],
    [{ text: '3' }, [3]],
    [{ model: 'Duopoly' }, [1, 4, 3]],
    [{ method: 'paper' }, [2]],
    [{ method: 'paper study' }, [4]],
    [{ verdict: 'not-equilibrium' }, [3]],
    [{ tag: 'draft "two"', verdict: 'equilibrium' }, [1, 4]],
    [{ tag: 'draft' }, []],
    [{ starred: true }, [3]],
    [{ from: '2025-02-01T00:00:00.000Z', before: '2025-03-01T00:00:00.000Z' }, [4, 3]],
    [{ outcome: { name: 'price', min: 41, max: 61 } }, [1]],
    [{ sort: 'price', ascending: true }, [2, 1, 3, 4]],
    [{ sort: 'price' }, [3, 1, 2, 4]],
    [{ sort: 'name', ascending: true, model: 'Duopoly' }, [3, 1, 4]],
    [{ sort: 'tags', ascending: true }, [1, 4, 2, 3]],
  ]
  expect(cases.map(([query]) => [query, ids(query)])).toEqual(cases)
  expect(() => ids({ sort: 'id; DROP TABLE runs' })).toThrow('Invalid option')

  const { entries, ids: all, overview } = searchHistory({ history, limit: 1 })
  expect([entries.length, all.length]).toEqual([1, 4])
  expect(overview).toMatchObject({ models: ['Duopoly', 'Énergie 100%'], tags: ['draft "two"'] })
  label([1], { removeTag: 'draft "two"' })
  expect(ids({ tag: 'draft "two"' })).toEqual([4])
  expect(openRun({ history, id: 3 })).toMatchObject({ name: 'a start', model: { name: 'Duopoly' } })
  expect(() => label([3], { name: ' ' })).toThrow('cannot be empty')
})

test('a deleted entry comes back whole until the bin is emptied, which gives its space back', async () => {
  const history = scratchFile('history.sqlite')
  const [kept, large] = [storeRun(history), storeRun(history, iterates(50_000))]
  const study = saveStudy(history, STUDY, [await pointAt(1), await pointAt(2)])
  saveDraft({ history, draft: { id: 'draft', model, settings: {}, lastRunId: large } })
  const [before, size] = [listRuns({ history }), statSync(history).size]
  const bin = { history, ids: [large, study] }

  deleteEntries(bin)
  expect([countRuns({ history }), listRuns({ history, query: { deleted: true } }).length]).toEqual([1, 2])
  restoreEntries(bin)
  expect(listRuns({ history })).toEqual(before)

  deleteEntries(bin)
  const { overview } = searchHistory({ history })
  const { ids, freed } = emptyBin({ history })
  expect(overview.bytes).toBe(size)
  expect(ids.sort()).toEqual([large, study])
  expect(statSync(history).size).toBe(size - freed)
  // An iterate of three entries takes 64 bytes.
  expect(freed).toBeGreaterThan(50_000 * 64)
  expect(overview.bin.bytes / freed).toBeCloseTo(1, 1)
  expect(listDrafts({ history })).toMatchObject([{ model, lastRunId: null }])
  const database = new Sqlite(history)
  for (const table of ['entries', 'runs', 'run_inputs', 'run_results', 'iterate_chunks'])
    expect(database.prepare(`SELECT count(*) FROM ${table}`).pluck().get(), table).toBe(1)
  database.close()
  expect(openRun({ history, id: kept }).result).not.toBeNull()
  expect(storeRun(history)).toBeGreaterThan(study + 2)
})

test('neither a live run nor a point of a study can be deleted, and a refusal deletes nothing', async () => {
  const history = scratchFile('history.sqlite')
  const ended = storeRun(history)
  const [{ runId }] = studyPoints({ history, id: saveStudy(history, STUDY, [await pointAt(1)]) })
  const live = new RunWriter(history, inputs)
  expect(() => deleteEntries({ history, ids: [ended, live.id] })).toThrow('still going on')
  expect(() => deleteEntries({ history, ids: [ended, runId] })).toThrow('is a point of study')
  live.close()
  expect(countRuns({ history })).toBe(3)
})
