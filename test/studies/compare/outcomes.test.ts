import { expect, test } from 'vitest'
import { listRuns } from '../../../src/history/actions/browse.ts'
import { nameRun } from '../../../src/history/actions/naming.ts'
import { deleteEntries, emptyBin } from '../../../src/history/actions/organise.ts'
import { importArchive, shareEntries } from '../../../src/history/actions/share.ts'
import { labelOf } from '../../../src/model/words.ts'
import { columnTexts } from '../../../src/report/cells.ts'
import { benchmarks } from '../../../src/studies/benchmarks/benchmarks.ts'
import { keepBenchmarks, openBenchmarks } from '../../../src/studies/benchmarks/storage.ts'
import { compareRuns } from '../../../src/studies/compare/compare.ts'
import { outcomesOf } from '../../../src/studies/compare/outcomes.ts'
import { simulateMerger } from '../../../src/studies/merger/simulate.ts'
import { resumeExperiments, runExperiments } from '../../../src/studies/paper/run-experiments.ts'
import { run } from '../../../src/studies/solve/run.ts'
import { runSweep } from '../../../src/studies/sweep/run.ts'
import { scratchFile } from '../../scratch.ts'

const trio = (c = 30, more = {}) => ({
  format: 1,
  kind: 'market',
  name: 'Trio',
  parameters: { c },
  markets: [{ name: 'M', price: '120 - Q' }],
  cost: 'c*q',
  firms: [{ name: 'A' }, { name: 'B' }, { name: 'C' }],
  ...more,
})

test('a baseline, a merger, its remedy and a point of a sweep stand side by side', async () => {
  const history = scratchFile('history.sqlite')
  const inputs = { history, model: trio(), settings: {} }
  const merger = await simulateMerger({ ...inputs, deal: { owners: ['A', 'B'] } })
  const saving = await simulateMerger({ ...inputs, deal: { owners: ['A', 'B'], saving: 0.2 } })
  const design = { kind: 'sweep', varied: [{ name: 'firms[A].c', from: 10, to: 50, count: 5 }] }
  const sweep = await runSweep({ ...inputs, design, threads: 1 })

  const { ids, studies } = outcomesOf({ history, ids: [merger.id, saving.id, sweep.id] })
  expect(studies[2].points).toHaveLength(5)
  const { runs, plots, tables } = compareRuns({ history, ids, baseline: ids[0] })
  expect(runs.map(({ label }) => label)).toEqual([
    'Trio',
    'A + B',
    'A + B, 20% saved',
    'c of A = 10',
    'c of A = 50',
  ])
  // With n firms the price is (120 + the sum of their costs) / (n + 1).
  const prices = [210 / 4, 180 / 3, 174 / 3, 190 / 4, 230 / 4]
  expect(plots.map(({ title }) => title)).toEqual(['Price', 'Split of surplus', 'Outputs'])
  expect(plots[0].series.map(({ points }) => points[0].y)).toEqual(
    prices.map((price) => expect.closeTo(price, 7)),
  )
  expect(plots[1].series[0].points.map(({ y }) => y)).toEqual(
    prices.map((price) => expect.closeTo((120 - price) ** 2 / 2, 5)),
  )
  for (const text of columnTexts(tables.find(({ id }) => id === 'outcomes'))[1])
    expect(text).toMatch(/\.\d\d$/)
})

test("a run's name says what changed", async () => {
  const history = scratchFile('history.sqlite')
  const firms = [{ name: 'A', max: 5 }, { name: 'B' }]
  const far = { firms, markets: [{ name: 'M', price: '99 - Q' }] }
  for (const model of [trio(), trio(20), trio(20, { firms }), trio(20, far), trio(10, far), trio()])
    nameRun({ history, id: (await run({ history, model, settings: {} })).id })
  expect(
    listRuns({ history })
      .map(({ name }) => name)
      .reverse(),
  ).toEqual([
    'Trio',
    'Trio: c = 20',
    'Trio: c = 20, Firm C removed, Max of A = 5',
    'Trio: Price in M = 99 - Q',
    'Trio: c = 10',
    'Trio',
  ])
})

test.each([
  ['firms[A].beta', 'β of A'],
  ['firms[*].max', 'Max of every firm'],
  ['firms[A.B].sells[North]', 'Delivery cost of A.B, North'],
  ['markets[M].unitTax', 'Unit tax in M'],
  ['demand.priceSensitivity', 'Price sensitivity'],
  ['solver.step', 'Step λ'],
  ['model.json', 'model.json'],
  ['Row 5, column B', 'Row 5, column B'],
])('%s reads "%s"', (path, words) => expect(labelOf(path)).toBe(words))

test('benchmarks stay with their run, travel with it, and go with it', async () => {
  const [history, other, file] = ['history.sqlite', 'other.sqlite', 'runs.oligo'].map(scratchFile)
  const { id, result } = await run({ history, model: trio(), settings: {} })
  expect(openBenchmarks({ history, id })).toBeNull()
  const solved = await benchmarks({ model: trio(), result })
  keepBenchmarks({ history, id, benchmarks: solved })

  await shareEntries({ history, ids: [id], file })
  const { added } = await importArchive({ history: other, file })
  expect(openBenchmarks({ history: other, id: added[0] })).toEqual(JSON.parse(JSON.stringify(solved)))
  deleteEntries({ history, ids: [id] })
  emptyBin({ history })
  expect(openBenchmarks({ history, id })).toBeNull()
})

test("the paper's experiments go on from where they were stopped", async () => {
  const history = scratchFile('history.sqlite')
  const stopAt = (count) => {
    const controller = new AbortController()
    const seen = []
    const onProgress = ({ done }) => seen.push(done) && done === count && controller.abort()
    return { seen, signal: controller.signal, onProgress }
  }
  const { id } = await runExperiments({ history, matrices: 1 }, stopAt(3))
  const context = stopAt(6)
  await resumeExperiments({ history, id }, context)
  expect(context.seen).toEqual([4, 5, 6])
  expect(listRuns({ history })).toMatchObject([{ points: 6, stop: 'cancelled' }])
})
