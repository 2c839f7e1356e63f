import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Thinner } from '../../src/history/thinning.ts'
import { iterateSeries } from '../../src/history/actions/browse.ts'
import { scratchFile } from '../scratch.ts'
import { iterates, storeRun } from './fixtures.ts'

test('thinning keeps true points, in order, with both ends and both extremes', () => {
  const values = fc.array(fc.integer(), { minLength: 1, maxLength: 300, size: 'max' })
  fc.assert(
    fc.property(values, fc.integer({ min: 4, max: 60 }), fc.nat(9), (ys, maxPoints, first) => {
      const last = first + ys.length - 1
      const thinner = new Thinner(first, last, maxPoints)
      ys.forEach((y, i) => thinner.add(first + i, y))
      const xs = thinner.points.map(({ x }) => x)
      const kept = thinner.points.map(({ y }) => y)
      expect(kept).toEqual(ys.length <= maxPoints ? ys : xs.map((x) => ys[x - first]))
      expect(xs.length).toBeLessThanOrEqual(maxPoints)
      expect(xs).toEqual([...new Set(xs)].sort((a, b) => a - b))
      expect([xs[0], xs.at(-1)]).toEqual([first, last])
      expect([Math.min(...kept), Math.max(...kept)]).toEqual([Math.min(...ys), Math.max(...ys)])
    }),
    { seed: 1, numRuns: 300 },
  )
})

test("a stored run's series keep their own spikes, and follow the largest variables", () => {
  const history = scratchFile('history.sqlite')
  const all = iterates(40_000)
  all[0].step = NaN
  all[16_384].residual = 1e-3
  all[30_001].point[0] = -5
  const series = iterateSeries({ history, id: storeRun(history, all), maxPoints: 100, maxVariables: 1 })
  expect(series.count).toBe(40_000)
  expect(series.step[0]).toEqual({ x: 0, y: null })
  expect(series.residual).toContainEqual({ x: 16_384, y: 1e-3 })
  expect(series.paths).toMatchObject([{ label: 'A', index: 0 }])
  expect(series.paths[0].points).toContainEqual({ x: 30_001, y: -5 })
  expect(series.shadowPrices).toMatchObject([{ label: 'Quota', index: 2 }])
})
