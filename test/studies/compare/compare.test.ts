import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { compareRuns, overlaidSeries, runMethods } from '../../../src/studies/compare/compare.ts'
import { listRuns, openRun } from '../../../src/history/actions/browse.ts'
import { rerun } from '../../../src/studies/solve/rerun.ts'
import { METHODS } from '../../../src/methods/settings.ts'
import { GALLERY } from '../../../src/model/gallery.ts'
import { differencesOf } from '../../../src/model/differences.ts'
import { duopolyAt, solved } from '../../history/fixtures.ts'
import { scratchFile } from '../../scratch.ts'

const market = (name, firms, changes = {}) => ({
  ...duopolyAt(30),
  name,
  firms: firms.map((name) => ({ name })),
  ...changes,
})
const near = (...row) => row.map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 7) : cell))
const byId = ({ tables }) => Object.fromEntries(tables.map((table) => [table.id, table]))

test('outcomes change against the baseline, with firms matched by name', async () => {
  const history = scratchFile('history.sqlite')
  // Each of n firms makes 90 / (n + 1), and earns its square.
  const ids = [
    await solved(history, market('Two', ['A', 'B'])),
    await solved(history, market('Three', ['C', 'D', 'A'])),
  ]
  const { inputs, outcomes, profits } = byId(compareRuns({ history, ids, baseline: ids[0] }))
  expect(inputs.rows).toEqual([
    ['Firm B', 'present', 'absent'],
    ['Firm C', 'absent', 'present'],
    ['Firm D', 'absent', 'present'],
  ])
  expect(outcomes.columns.map(({ title }) => title)).toEqual([
    'Outcome',
    'Two',
    'Three',
    'Change',
    '% change',
  ])
  expect(outcomes.rows[0]).toEqual(near('Price', 60, 52.5, -7.5, -0.125))
  expect(profits.rows).toEqual([
    near('A', 900, 506.25, -393.75, -0.4375),
    near('B', 900, null, null, null),
    near('C', null, 506.25, null, null),
    near('D', null, 506.25, null, null),
  ])
  expect(byId(compareRuns({ history, ids, baseline: ids[1] })).outcomes.rows[0]).toEqual(
    near('Price', 52.5, 60, 7.5, 1 / 7),
  )

  const ends = (variable) =>
    overlaidSeries({ history, ids, variable, maxPoints: 10 }).map(({ path }) => path.at(-1)?.y)
  expect([ends('A'), ends('B')]).toEqual([near(30, 22.5), near(30, undefined)])
})

test('many runs stand one under another', async () => {
  const history = scratchFile('history.sqlite')
  const costs = [30, 0, 3, 6, 9, 12]
  const ids = []
  for (const c of costs) ids.push(await solved(history, duopolyAt(c)))
  expect(byId(compareRuns({ history, ids, baseline: 1 })).outcomes.rows.slice(0, 6)).toEqual(
    costs.map((c, i) => near('Price', `Run ${i + 1}`, 40 + (2 * c) / 3, (2 * c) / 3 - 20, c / 90 - 1 / 3)),
  )
})

test('a point that is no equilibrium is marked in every table of figures', async () => {
  const history = scratchFile('history.sqlite')
  const model = market('Two', ['A', 'B'])
  const ids = [await solved(history, model, { start: [0], maxIterations: 0 }), await solved(history, model)]
  const { outputs } = byId(compareRuns({ history, ids, baseline: ids[0] }))
  expect(outputs.columns.slice(1, 3).map(({ title }) => title)).toEqual(['Run 1 (unverified)', 'Run 2'])
  expect(outputs.rows[0]).toEqual(near('A', 0, 30, 30, null))
})

test('only the inputs that differ are listed, whatever their order or spacing', () => {
  const first = market('One', [], {
    parameters: { c: 1, cost: 2, name: 3 },
    firms: [
      { name: 'A', max: 5, parameters: { max: 1 } },
      { name: 'B', parameters: { c: 2 } },
    ],
  })
  const second = market('Other', [], {
    notes: 'Notes change no result.',
    cost: '30 * q',
    parameters: { name: 4, cost: 3, c: '1' },
    firms: [
      { name: 'B', parameters: { c: 3 }, sells: { Market: 1 } },
      { name: 'A', parameters: { max: 1 } },
    ],
  })
  const runs = [
    { model: first, settings: { start: [1, 2] } },
    { model: second, settings: { method: 'auto', step: 0.1 } },
  ]
  expect(Object.fromEntries(differencesOf(runs).map(({ input, values }) => [input, values]))).toEqual({
    'parameters.cost': [2, 3],
    name: [3, 4],
    'firms[A].max': [5, 'default'],
    'firms[B].c': [2, 3],
    'firms[B].sells[Market]': ['default', 1],
    'solver.start': ['1, 2', 'default'],
    'solver.step': ['default', 0.1],
  })
})

test('every suitable method runs, and the others are named', async () => {
  const history = scratchFile('history.sqlite')
  const settings = { method: 'fixed', step: 0.05, start: [3] }
  const { ids, skipped } = await runMethods({ history, model: duopolyAt(30), settings })
  expect(skipped).toEqual([])
  expect(
    ids
      .map((id) => openRun({ history, id }).settings)
      .map(({ method, step, start }) => [method, step, start]),
  ).toEqual(METHODS.map((method) => [method, method === 'fixed' ? 0.05 : undefined, [3]]))
  // With its own α, which is not 1, the paper's method solves another inequality.
  expect(
    listRuns({ history, query: { verdict: 'equilibrium', ascending: true } }).map(({ method }) => method),
  ).toEqual(METHODS.filter((method) => method !== 'paper'))

  const { model } = GALLERY.find(({ model }) => model.kind === 'inequality')
  const ofInequality = await runMethods({ history, model, settings: { maxIterations: 50 } })
  expect(ofInequality.skipped).toEqual([
    { method: 'best-reply', reason: expect.stringContaining('no firms') },
  ])
  await expect(runMethods({ history, model: duopolyAt('+*'), settings: {} })).rejects.toThrow('cost')
})

test('a rerun of every example gives the same iterates to the bit', async () => {
  const history = scratchFile('history.sqlite')
  for (const { model } of GALLERY) {
    const id = await solved(history, model, { maxIterations: 300 })
    const { agreement, sameVersions } = await rerun({ history, id })
    const identical = openRun({ history, id }).iterations + 1
    expect([model.name, agreement, sameVersions]).toEqual([model.name, { identical, parted: false }, true])
  }
})

test('a rerun finds an iterate that differs in its last bit', async () => {
  const history = scratchFile('history.sqlite')
  const id = await solved(history, duopolyAt(30), { method: 'fixed', start: [1] })
  const database = new Sqlite(history).exec('DROP TRIGGER iterates_never_change')
  const points = database.prepare('SELECT points FROM iterate_chunks').pluck().get()
  points[5 * 16] ^= 1
  database.prepare('UPDATE iterate_chunks SET points = ?').run(points)
  database.close()
  expect((await rerun({ history, id })).agreement).toEqual({ identical: 5, parted: true })
})
