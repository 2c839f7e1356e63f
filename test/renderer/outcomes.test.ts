import { describe, expect, it } from 'vitest'
import { presentationOf } from '../../src/games/kinds.ts'
import { plotTable } from '../../src/report/plot.ts'
import { surplusPlot } from '../../renderer/run/outcome-plots.ts'
import { figureText } from '../../src/report/tables.ts'
import { benchmarks } from '../../src/studies/benchmarks/benchmarks.ts'
import { benchmarkTables } from '../../src/studies/benchmarks/report.ts'
import { drawChart, previewCurves } from '../../src/studies/solve/charts.ts'
import { keyFigures, resultTables, surplusNote } from '../../src/studies/solve/report.ts'
import { solve } from '../../src/studies/solve/solve.ts'
import { verify } from '../../src/studies/solve/verify.ts'

const market = (markets, firms) => ({ format: 1, kind: 'market', name: 'Test', cost: '10*q', markets, firms })
const duopoly = (...prices) =>
  market(
    prices.map((price, m) => ({ name: 'XY'[m], price })),
    [{ name: 'A' }, { name: 'B' }],
  )

const sharesPlot = (result) =>
  presentationOf(result)
    .charts(result)
    .find(({ id }) => id === 'shares')
    .plot(0)

/** Acme runs its cheap plant at capacity. Both owners sell 30, at a price of 60. */
const PLANTS = market(
  [{ name: 'M', price: '120 - Q', unitTax: 5 }],
  [
    { name: 'Dear', owner: 'Acme', cost: '25*q', max: 15 },
    { name: 'B', cost: '25*q', max: 40 },
    { name: 'Cheap', owner: 'Acme', cost: '10*q', max: 20 },
  ],
)

describe('a surplus without a value', () => {
  it.each([
    ['infinite', ['100/Q']],
    ['infinite', ['1000/Q^1.5', '100 - Q']],
    ['undefined', ['100 - Q - 0.5*Q[Y]', '100 - Q']],
    ['undefined', ['100 - sqrt(Q - 1)']],
  ])('is %s under %j', (words, prices) => {
    const result = verify({ model: duopoly(...prices), point: [5] })
    const texts = Object.fromEntries(keyFigures(result).map((figure) => [figure.label, figureText(figure)]))
    expect(result).toMatchObject({ consumerSurplus: null, welfare: null })
    expect(texts).toMatchObject({ 'Consumer surplus': words, Welfare: words })
    expect(surplusNote(result)).toContain(`is ${words}`)
  })

  it('is undefined for each of two related markets, and finite for both', () => {
    const result = verify({ model: duopoly('100 - Q - 0.5*Q[Y]', '100 - Q - 0.5*Q[X]'), point: [5] })
    expect(result.consumerSurplus).toBeCloseTo(150, 9)
    expect(resultTables(result)[0].rows.map((row) => row.at(-1))).toEqual(['undefined', 'undefined'])
  })
})

describe('an owner of two plants', () => {
  const point = [10, 30, 20]
  const result = verify({ model: PLANTS, point })

  it('has a Lerner index of its share over the elasticity, plus the rent of its capacity', () => {
    expect(result.verdict).toBe('equilibrium')
    expect(result.owners[0]).toMatchObject({
      marginalCost: 15,
      lernerIndex: expect.closeTo(30 / 55 + (15 * 20) / (55 * 30), 12),
    })
    expect(resultTables(result)[0].rows[2].slice(-2)).toEqual(['max', 15])
  })

  it('stands in the merit order plant by plant, before what is spare', () => {
    const { series } = drawChart({ model: PLANTS, point, id: 'meritOrder', choice: 0 })
    const [spare, , net, outcome] = series.slice(3).map(({ points }) => points)
    const corners = (points) => [points[0], points.at(-1)].flatMap(({ x, y }) => [x, y])
    expect(series.slice(0, 3).map(({ label, points }) => [label, ...corners(points)])).toEqual([
      ['Cheap', 0, 10, 20, 10],
      ['Dear', 20, 25, 30, 25],
      ['B', 30, 25, 60, 25],
    ])
    expect(corners(spare)).toEqual([60, 25, expect.closeTo(75, 9), 25])
    expect([outcome[0], net[0]]).toEqual([
      { x: 60, y: 60 },
      { x: 0, y: 115 },
    ])
  })

  it('has one share', () => {
    expect(plotTable(sharesPlot(result)).rows).toEqual([
      ['Acme', 'Acme', 50],
      ['B', 'B', 50],
    ])
  })

  it('splits, with its deadweight loss, the same total in every benchmark', async () => {
    const { series } = surplusPlot(result, await benchmarks({ model: PLANTS, result }))
    const totals = series[0].points.map((_, s) =>
      series.reduce((sum, { points }) => sum + (points[s].y ?? 0), 0),
    )
    // All 75 units of capacity are worth running.
    expect(totals).toEqual(Array(4).fill(expect.closeTo(120 * 75 - 75 ** 2 / 2 - 200 - 55 * 25, 6)))
  })
})

it('draws the largest of many firms in their places, and the rest together', async () => {
  // Every 30th of the first 360 has twice the capacity, and all run at capacity.
  const isLarge = (i) => i % 30 === 5 && i < 360
  const firms = Array.from({ length: 400 }, (_, i) => ({
    name: `F${i}`,
    cost: `${i / 100}*q`,
    max: isLarge(i) ? 0.2 : 0.1,
  }))
  const model = market([{ name: 'M', price: '100 - Q' }], firms)
  const result = await solve({ model })
  const request = { model, point: result.point, choice: 0 }
  const labels = [...firms.filter((_, i) => isLarge(i)).map(({ name }) => name), 'Other 388 together']
  const at = (x, y) => ({ x: expect.closeTo(x), y })

  const blocks = drawChart({ ...request, id: 'meritOrder' }).series.slice(0, 13)
  expect(blocks.map(({ label }) => label)).toEqual(labels)
  expect([blocks[1].points[0], blocks[1].points.at(-1)]).toEqual([at(3.6, 0.35), at(3.8, 0.35)])
  const gap = blocks[12].points.findIndex(({ y }) => y === null)
  expect(blocks[12].points.slice(gap - 1, gap + 2)).toEqual([at(0.5, 0.04), at(0.7, null), at(0.7, 0.06)])
  expect(blocks[12].points.at(-1)).toEqual(at(41.2, 3.99))

  const marginalCosts = drawChart({ ...request, id: 'costs' }).series.slice(1, -1)
  expect(marginalCosts.map(({ label }) => label)).toEqual(labels)
  expect(marginalCosts[12].points.at(-1)).toEqual(at(38.8, 3.99))
  expect(plotTable(sharesPlot(result)).rows.at(-1).slice(1)).toEqual([
    'Other 390 together',
    expect.closeTo((100 * 39.2) / 41.2),
  ])
})

it('previews the cheapest costs, and the mean of the rest', () => {
  const firms = Array.from({ length: 15 }, (_, i) => ({ name: `F${i}`, cost: `${15 - i}*q` }))
  const { costs } = previewCurves({ model: market([{ name: 'M', price: '100 - Q' }], firms) })
  expect(costs.map(({ row }) => row)).toEqual([3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, null])
  const { x, y } = costs[12].points.at(-1)
  expect(y / x).toBeCloseTo(14, 12)
})

it('shows no figure of an unproven benchmark', async () => {
  const result = verify({ model: PLANTS, point: [10, 30, 20] })
  const all = await benchmarks({ model: PLANTS, result })
  const [welfare, prices] = benchmarkTables(all.with(1, { ...all[1], verdict: 'unproven' }))
  expect(welfare.rows[1]).toEqual(['Cartel', 'Unproven', ...Array(6).fill(null)])
  expect(prices.rows.map(([outcome]) => outcome)).toEqual([
    'This model',
    'Competitive',
    'Competitive, no tax',
  ])
})
