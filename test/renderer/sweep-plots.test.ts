import { expect, test } from 'vitest'
import { heatPicture, linesPicture, slicesPicture } from '../../renderer/sweep/plots.ts'
import { verify } from '../../src/studies/solve/verify.ts'
import { SweepData } from '../../src/studies/sweep/report/data.ts'
import { market } from '../builders.ts'

/** A letter a point: an equilibrium, not one, or unsolved. Its outcome is 10 plus its number. */
function study(ranges, verdicts, value = (number) => 10 + number) {
  const points = [...verdicts].flatMap((letter, number) =>
    letter === '.'
      ? []
      : [{ number, runId: 100 + number, verdict: letter === 'e' ? 'equilibrium' : 'unproven' }],
  )
  const values = points.map(({ number, verdict }) => (verdict === 'equilibrium' ? value(number) : null))
  const outcome = { measure: 'Price', of: '', values }
  return { figures: { design: { kind: 'sweep', varied: ranges }, points, outcomes: [outcome] }, outcome }
}

const range = (name, count) => ({ name, from: 0, to: count - 1, count })
const heights = ({ points }) => points.map(({ y }) => y)

test('a line breaks at an unverified point and at an unsolved one, and a lone point still shows', () => {
  const { figures, outcome } = study([range('c', 7)], 'eene.ee')
  const { plot, pointAt } = linesPicture(figures, range('c', 7), [outcome])
  const [line, dots, crosses] = plot.series
  expect(heights(line)).toEqual([10, 11, null, 13, null, 15, 16])
  expect(dots).toMatchObject({ shape: 'dot', points: [{ x: 3, y: 13 }] })
  expect(crosses).toMatchObject({ shape: 'cross', points: [{ x: 2, y: plot.y.min }] })
  expect([pointAt(1, 0).runId, pointAt(2, 0).runId]).toEqual([103, 102])
})

test('the iterations of an unverified point are shown, but not joined', () => {
  const { figures } = study([range('c', 5)], 'eenee')
  const iterations = { measure: 'Iterations', of: '', values: [5, 6, 900, 7, 8] }
  const { series } = linesPicture(figures, range('c', 5), [iterations]).plot
  expect(series.map(heights)).toEqual([[5, 6, null, 7, 8], [900]])
})

test('either parameter of a grid can lie along the horizontal axis', () => {
  const ranges = [range('a', 2), range('b', 3)]
  const { figures, outcome } = study(ranges, 'eeene.')
  for (const along of [0, 1]) {
    const { plot, pointAt } = heatPicture(figures, ranges, along, outcome)
    expect(plot.heat.missing).toMatch(/no verified equilibrium/i)
    plot.heat.cells.forEach(({ x, y, value }, index) => {
      const number = along === 0 ? 3 * x + y : 3 * y + x
      expect(value).toBe([10, 11, 12, null, 14, null][number])
      expect(pointAt(undefined, index)?.number).toBe(number === 5 ? undefined : number)
    })
  }
  const [first] = slicesPicture(figures, ranges, 1, outcome).plot.series
  expect([first.label, heights(first)]).toEqual(['a = 0', [10, 11, 12]])
})

test('rounding is not drawn as a pattern', () => {
  const ranges = [range('a', 2), range('b', 2)]
  const { figures, outcome } = study(ranges, 'eeee', (number) => 60 + number * 1e-13)
  expect(
    new Set(heatPicture(figures, ranges, 0, outcome).plot.heat.cells.map(({ value }) => value)).size,
  ).toBe(1)
  expect(slicesPicture(figures, ranges, 0, outcome).plot.y).toMatchObject({
    min: 54,
    max: expect.closeTo(66),
  })
})

test('of many firms, the largest have a line each and the rest share one', () => {
  // Each runs at its capacity, which is its number times the parameter.
  const data = new SweepData({ kind: 'sweep', varied: [range('k', 2)] })
  for (const [number, k] of [1, 2].entries()) {
    const firms = Array.from({ length: 150 }, (_, i) => ({ cost: 'q', max: k * (i + 1) }))
    const result = verify({ model: market('1e6 - Q', firms), point: firms.map(({ max }) => max) })
    data.add({ number, parameters: { k }, result, failure: null })
  }
  const figures = data.figures()
  const lines = (name) =>
    linesPicture(
      figures,
      range('k', 2),
      figures.outcomes.filter(({ measure }) => measure === name),
    ).plot
  const largest = Array.from({ length: 12 }, (_, i) => `F${138 + i}`)
  const { series } = lines('Output')
  expect(series.map(({ label }) => label)).toEqual([...largest, 'The rest together'])
  expect(heights(series[12])).toEqual([(138 * 139) / 2, 138 * 139])
  expect(lines('Lerner index')).toMatchObject({
    y: { title: 'Lerner index, 12 largest' },
    series: largest.map((label) => ({ label })),
  })
})

test('a jump is not drawn as a slope, and a point with several equilibria has a ring', () => {
  const { figures, outcome } = study([range('F', 5)], 'eeeee', (number) => [8, 8, 8, 11, 11][number])
  figures.points.forEach((point, i) =>
    Object.assign(point, { active: i < 3 ? 2 : 1, uniqueness: i === 2 ? 'several' : 'unique' }),
  )
  const [line, rings] = linesPicture(figures, range('F', 5), [outcome]).plot.series
  expect(heights(line)).toEqual([8, 8, 8, null, 11, 11])
  expect(rings).toMatchObject({ shape: 'ring', points: [{ x: 2, y: 8 }] })
})
