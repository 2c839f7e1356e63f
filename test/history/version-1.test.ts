// The files in fixtures/version-1 were written by version 1, and every later version must open them.
// If this test fails, add a migration: never make them again.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { listDrafts } from '../../src/history/actions/drafts.ts'
import { openEquilibria } from '../../src/studies/equilibria/study.ts'
import { iterateAt, listRuns, openRun, studyPoints } from '../../src/history/actions/browse.ts'
import { openMerger } from '../../src/studies/merger/simulate.ts'
import { openModelFile } from '../../src/tables/model-file.ts'
import { openExperiments } from '../../src/studies/paper/run-experiments.ts'
import { rerun } from '../../src/studies/solve/rerun.ts'
import { solve } from '../../src/studies/solve/solve.ts'
import { openSweep } from '../../src/studies/sweep/run.ts'
import { near } from '../cli/oligo.ts'
import { scratchFile } from '../scratch.ts'

const fixture = (name) => join(import.meta.dirname, '../fixtures/version-1', name)

test('a history of version 1 opens with all that it holds, and takes new runs', async () => {
  const history = scratchFile('history.sqlite')
  copyFileSync(fixture('history.sqlite'), history)
  const entries = listRuns({ history }).reverse()
  expect(entries.map(({ kind }) => kind)).toEqual([
    'market',
    'sweep',
    'monte-carlo',
    'paper',
    'merger',
    'equilibria',
  ])
  expect(entries[0]).toMatchObject({ name: 'Baseline', note: 'Before the tax.', starred: true })
  expect([...entries[0].tags].sort()).toEqual(['Zürich', 'thesis'])
  expect(listDrafts({ history })).toMatchObject([
    { model: { cost: 'c*q +' }, settings: { maxIterations: 50 }, lastRunId: 1 },
  ])

  // Two firms face P = 120 − Q at a cost of c a unit: each makes (120 − c) / 3, and a monopoly (120 − c) / 2.
  const [run, sweep, draws, paper, merger, equilibria] = entries.map(({ id }) => ({ history, id }))
  const { result, iterations } = openRun(run)
  expect(result).toMatchObject({ verdict: 'equilibrium', point: near([30, 30]) })
  expect([...iterateAt({ ...run, iteration: 0 }).point]).toEqual([1, 1])
  expect([...iterateAt({ ...run, iteration: iterations }).point]).toEqual(result.point)
  for (const study of [sweep, draws]) {
    const points = studyPoints(study)
    expect(openSweep(study)).toMatchObject({ stop: 'completed', design: { varied: [{ name: 'c' }] } })
    expect(points.map(({ result }) => result.point[0])).toEqual(
      near([0, 1].map((k) => (120 - points[k].parameters.c) / 3)),
    )
  }
  expect(openExperiments(paper).rows.filter((row) => row.asWritten && row.corrected)).toHaveLength(1)
  const { before, after } = openMerger(merger).merger
  expect([before, after].map(({ markets }) => markets[0].price)).toEqual(near([60, 75]))
  expect(openEquilibria(equilibria).list.equilibria).toMatchObject([{ point: near([30, 30]) }])

  const again = await rerun(run)
  expect(openRun({ history, id: again.id }).result.point).toEqual(near([30, 30]))
})

test.each([
  // In the North the firms' costs with tax and delivery are 36 and 30. In the South the quota binds.
  ['market.json', [26, 20, 32]],
  // The point of u + v ≤ 4 that is nearest to (3, 5).
  ['inequality.json', [1, 3]],
])('%s of format 1 opens and solves', async (name, point) => {
  const model = openModelFile({ file: fixture(name) })
  expect(await solve({ model })).toMatchObject({ verdict: 'equilibrium', point: near(point) })
})
