import { describe, expect, test } from 'vitest'
import { countRuns, iterateAt, openRun, studyPoints } from '../../../src/history/actions/browse.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { findSweepMistakes, tasksOf } from '../../../src/studies/sweep/definition.ts'
import { openSweep, resumeSweep, runSweep } from '../../../src/studies/sweep/run.ts'
import { applyChanges } from '../../../src/model/change.ts'
import { changeablesOf } from '../../../src/model/changeable.ts'
import { GALLERY } from '../../../src/model/gallery.ts'
import { titleOf } from '../../../src/studies/sweep/report/measures.ts'
import { statisticsOf } from '../../../src/report/statistics.ts'
import { duopoly, near } from '../../cli/oligo.ts'
import { scratchFile } from '../../scratch.ts'

const range = (name, from, to, count) => ({ name, from, to, count })
const grid = (...varied) => ({ kind: 'sweep', varied })
const draws = (count, seed, ...varied) => ({ kind: 'monte-carlo', varied, draws: count, seed })
const uniform = (name, ...figures) => ({ name, distribution: 'uniform', figures })

async function swept(design, more = {}, context = {}) {
  const history = scratchFile('history.sqlite')
  const ending = await runSweep(
    { model: duopoly(), settings: {}, design, history, threads: 1, ...more },
    context,
  )
  const study = openSweep({ history, id: ending.id })
  const column = (title) => study.outcomes.find((outcome) => titleOf(outcome) === title).values
  return { history, ending, study, column }
}

describe('against closed forms', () => {
  test('two costs give the Cournot outputs, corners included', async () => {
    const { study, column } = await swept(
      grid(range('firms[A].c', 0, 100, 6), range('firms[B].c', 10, 30, 3)),
    )
    const costs = [0, 20, 40, 60, 80, 100].flatMap((a) => [10, 20, 30].map((b) => [a, b]))
    expect(study.points.map(({ values }) => values)).toEqual(costs)
    expect(column('Output: A')).toEqual(near(costs.map(([a, b]) => Math.max(0, (120 - 2 * a + b) / 3))))
    expect(column('Price')).toEqual(near(costs.map(([a, b]) => Math.min((120 + a + b) / 3, (120 + b) / 2))))
  })

  test('n firms pass on n/(n + 1) of a tax, and a firm that is absent has no output', async () => {
    const { study, column } = await swept(
      grid(range('firms[B].copies', 0, 5, 6), range('markets[Market].unitTax', 0, 12, 2)),
    )
    const points = study.points.map(({ values: [copies, tax] }) => ({ n: copies + 1, tax }))
    expect(column('Price')).toEqual(near(points.map(({ n, tax }) => (120 + n * (30 + tax)) / (n + 1))))
    expect(column('HHI')).toEqual(near(points.map(({ n }) => 10_000 / n)))
    expect(column('Output: B (2)').map((output) => output === null)).toEqual(points.map(({ n }) => n < 3))
  })

  test('a fixed change and a varied one reach the same copies', async () => {
    const changes = [{ name: 'firms[B].copies', value: 3 }]
    const { column } = await swept(grid(range('firms[B].c', 10, 20, 2)), { changes })
    expect(column('Price')).toEqual(near([10, 20].map((c) => (120 + 30 + 3 * c) / 5)))
  })

  test('a uniform cost gives a uniform price', async () => {
    const { study, column } = await swept(draws(400, 7, uniform('c', 15, 45)))
    expect(column('Price')).toEqual(near(study.points.map(({ values: [c] }) => (120 + 2 * c) / 3)))
    // On [50, 70], within three standard errors.
    const { mean, quantiles } = statisticsOf(column('Price'))
    expect(Math.abs(mean - 60)).toBeLessThan((3 * 20) / Math.sqrt(12 * 400))
    expect(Math.abs(quantiles[2] - 55)).toBeLessThan(3 * 20 * Math.sqrt((0.25 * 0.75) / 400))
  })
})

test('a point without a verified equilibrium has no outcomes, and a failed one ends nothing', async () => {
  const design = grid(range('firms[A].max', -10, 50, 3))
  const { study, column, ending } = await swept(design, { settings: { start: [30], maxIterations: 0 } })
  expect(ending).toMatchObject({ stop: 'completed', done: 3 })
  expect(study.points).toMatchObject([
    { verdict: 'failed', runId: null, reason: expect.stringContaining('firms[A]') },
    { verdict: 'not-equilibrium', reason: expect.stringContaining('B gains 25') },
    { verdict: 'equilibrium', reason: null },
  ])
  expect(column('Price')).toEqual([null, null, 60])
  expect(column('Gap')).toEqual([null, ...near([25, 0])])
})

test('a point opens as the run that solving it alone gives', async () => {
  const settings = { method: 'fixed', start: [1] }
  const { history, study } = await swept(
    grid({ ...range('solver.step', 0.02, 0.18, 3), logarithmic: true }),
    { settings },
  )
  const id = study.points[1].runId
  const run = openRun({ history, id })
  const alone = await solve({ model: duopoly(), settings: { ...settings, step: 0.06 } })
  expect(run.settings.step).toBe(0.06)
  expect({ ...run.result, seconds: 0 }).toEqual({ ...alone, seconds: 0 })
  expect([...iterateAt({ history, id, iteration: alone.iterations }).point]).toEqual(alone.point)
  expect(countRuns({ history })).toBe(1)
})

test('stopped and resumed on three threads, a study is the same as one solved at once', async () => {
  const design = draws(1200, 3, uniform('firms[A].c', 0, 90), uniform('firms[B].max', -5, 50))
  const controller = new AbortController()
  const order = []
  const onPoint = ({ number }) => order.push(number) === 40 && controller.abort()
  const { history, ending, study } = await swept(
    design,
    { threads: 3 },
    { signal: controller.signal, onPoint },
  )
  expect(ending.stop).toBe('cancelled')
  expect(study).toMatchObject({ stop: 'cancelled', points: { length: ending.done } })
  expect(study.points.map(({ stop }) => stop)).not.toContain('cancelled')

  // This thread is held up once, until the others have had time to start.
  const hold = (point) => {
    if (order.push(point.number) === ending.done + 1)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000)
  }
  const resumed = await resumeSweep({ history, id: ending.id, threads: 3 }, { onPoint: hold })
  expect(resumed).toEqual({ id: ending.id, stop: 'completed', size: 1200, done: 1200, warnings: [] })
  // Only several threads finish points out of turn.
  expect(order).not.toEqual([...Array(1200).keys()])
  expect(order.toSorted((a, b) => a - b)).toEqual([...Array(1200).keys()])

  const whole = await swept(design)
  const essence = (address) =>
    studyPoints(address).map(({ parameters, result, failure }) => [parameters, result?.point, failure])
  expect(essence({ history, id: ending.id })).toEqual(
    essence({ history: whole.history, id: whole.ending.id }),
  )
}, 60_000)

test('a failure to keep a point ends the sweep, which can then be resumed', async () => {
  const history = scratchFile('history.sqlite')
  const request = { model: duopoly(), settings: {}, design: grid(range('c', 0, 9, 10)), history, threads: 2 }
  const onPoint = ({ number }) => {
    if (number === 4) throw new Error('No room.')
  }
  await expect(runSweep(request, { onPoint })).rejects.toThrow('No room.')
  expect(openSweep({ history, id: 1 }).stop).toBe('interrupted')
  expect(await resumeSweep({ history, id: 1 })).toMatchObject({ stop: 'completed', done: 10 })
})

describe('a design', () => {
  test('has round values, and exact ends', () => {
    const values = (...figures) => tasksOf(grid(range('c', ...figures))).map((task) => task.values[0])
    expect(values(-0.3, 0.1, 5)).toEqual([-0.3, -0.2, -0.1, 0, 0.1])
    expect(values(1, 1 / 3, 2)).toEqual([1, 1 / 3])
  })

  test.each([
    [grid(range('cc', 0, 1, 2)), /^cc.*No formula uses/],
    [grid(range('c', 0, 1, 2), range('firms[Z].c', 0, 1, 2)), /^firms\[Z\].c.*No row/],
    [grid(range('c', 0, 1, 2), range('c', 0, 1, 2)), /^c.*overrides/],
    [grid(range('c', 0, 1, 2), range('firms[*].c', 0, 1, 2)), /^c.*overrides/],
    [grid(range('firms[A].c', 0, 1, 2), range('firms[*].c', 0, 1, 2)), /^firms\[A\].c.*overrides/],
    [grid(range('solver.alpha', 1, 2, 2)), /has no alpha/],
    [grid(range('firms[A].copies', 1, 10, 5)), /whole numbers/],
    [grid(range('c', 0, 1, 2.5)), /^c, count.*whole number/],
    [grid(range('c', 1, 1, 5)), /Both ends/],
    [grid({ ...range('c', 0, 1, 5), logarithmic: true }), /cannot reach 0/],
    [grid(range('c', 0, 1, 300), range('firms[A].max', 0, 1, 300)), /90,000 points/],
    [
      grid(...['c', 'firms[A].max', 'firms[B].max'].map((name) => range(name, 0, 1, 2))),
      /one parameter or two/,
    ],
    [grid(range('firms[A].max', -3, -1, 3)), /^firms\[A\]/],
    [draws(5, 1, uniform('c', 2, 1)), /out of order/],
    [draws(5, 1, uniform('c', 2)), /Give its low, high/],
    [draws(5, -1, uniform('c', 1, 2)), /^seed/],
    [draws(5, 1, { name: 'c', distribution: 'cauchy', figures: [1] }), /Choose one of uniform/],
  ])('%j is refused', (design, message) => {
    const [{ place, cause, remedy }] = findSweepMistakes({ model: duopoly(), settings: {}, design })
    expect(`${place}: ${cause} ${remedy}`).toMatch(message)
  })

  test('may name every parameter that is offered', () => {
    for (const { model } of GALLERY) {
      const offered = changeablesOf(model, { method: 'paper' })
      expect(new Set(offered.map(({ name }) => name)).size).toBe(offered.length)
      for (const { name } of offered.slice(0, 40))
        expect(() => applyChanges(model, [{ name, value: 1 }], { method: 'paper' }), name).not.toThrow()
    }
    expect(changeablesOf(duopoly({ parameters: { c: 12 } }), {})).toEqual(
      expect.arrayContaining([
        { name: 'c', group: 'Model', label: 'c', value: 30 },
        { name: 'firms[B].c', group: 'B', label: 'c of B', value: 12 },
        { name: 'markets[Market].unitTax', group: 'Market', label: 'Unit tax in Market', value: undefined },
      ]),
    )
  })
})
