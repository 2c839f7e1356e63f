import { expect, it } from 'vitest'
import { spansOf } from '../../renderer/charts/heat.ts'
import { plotTable } from '../../src/report/plot.ts'
import { decadesAround, powerLabel, tickLabel } from '../../renderer/charts/ticks.ts'
import { extendTrail, MOST_POINTS } from '../../renderer/run/trail.ts'

it('marks a logarithmic axis at a few powers of ten that enclose the data', () => {
  expect(decadesAround(3e-14, 40).map(powerLabel)).toEqual([
    '10⁻¹⁵',
    '10⁻¹²',
    '10⁻⁹',
    '10⁻⁶',
    '10⁻³',
    '1',
    '10³',
  ])
  expect(decadesAround(1, 1)).toEqual([1, 10])
  expect(decadesAround(5e-324, 1.7e308).every((value) => value > 0 && value < Infinity)).toBe(true)
})

it('labels ticks without rounding noise', () => {
  expect([0.1 + 0.2, -0, -2500, 2e7, 5e-5].map(tickLabel)).toEqual(['0.3', '0', '−2,500', '2e7', '5e−5'])
})

it('keeps a live trail short, in order, and with its spike', () => {
  let trail = []
  for (let iteration = 0; iteration < 20_000; iteration++) {
    trail = extendTrail(trail, [{ iteration, residual: iteration === 777 ? 50 : 1 / (1 + iteration) }])
  }
  expect(trail.length).toBeLessThanOrEqual(MOST_POINTS)
  expect(trail).toContainEqual({ x: 777, y: 50 })
  expect(trail).toEqual(trail.toSorted((a, b) => a.x - b.x))
  expect(trail.filter(({ x }) => x < 10_000).length).toBeGreaterThan(100)
})

it('gives each cell of a heat map the room halfway to its neighbours', () => {
  expect([...spansOf([5, 1, 2, 1], {}).values()]).toEqual([
    [0.5, 1.5],
    [1.5, 3.5],
    [3.5, 6.5],
  ])
  expect(spansOf([1, 100], { scale: 'logarithmic' }).get(100)).toEqual([
    expect.closeTo(10),
    expect.closeTo(1000),
  ])
  expect(spansOf([7], {}).get(7)).toEqual([6.5, 7.5])
})

it("exports a plot's categories by name, and both edges of a band", () => {
  const series = [{ label: 'Price', points: [{ x: 1, y: 5 }], lower: [{ x: 1, y: 3 }] }]
  const plot = {
    title: 'T',
    x: { title: 'Market', categories: ['North', 'South'] },
    y: { title: 'y' },
    series,
  }
  expect(plotTable(plot).rows).toEqual([
    ['Price, lower edge', 'South', 3],
    ['Price, upper edge', 'South', 5],
  ])
})
