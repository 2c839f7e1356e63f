import fc from 'fast-check'
import { expect, test } from 'vitest'
import { histogramOf, sortedNumbers, statisticsOf } from '../../src/report/statistics.ts'

test('the numbers 1 to 10 have the quantiles 1 + 9p', () => {
  expect(statisticsOf([10, 3, null, 1, 2, 9, 8, 4, 7, 6, 5])).toEqual({
    count: 10,
    mean: 5.5,
    deviation: expect.closeTo(Math.sqrt(110 / 12), 12),
    quantiles: [1, 1.45, 3.25, 5.5, 7.75, 9.55, 10].map((value) => expect.closeTo(value, 12)),
  })
})

test('too few values give no statistic', () => {
  expect(statisticsOf([null])).toEqual({
    count: 0,
    mean: null,
    deviation: null,
    quantiles: Array(7).fill(null),
  })
  expect(statisticsOf([2])).toMatchObject({ mean: 2, deviation: null })
})

test('a histogram counts every value once, in few bins', () => {
  fc.assert(
    fc.property(fc.array(fc.float({ min: -1e6, max: 1e6, noNaN: true })), (values) => {
      const bins = histogramOf(sortedNumbers(values))
      expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(values.length)
      expect(bins.length).toBeLessThan(63)
    }),
    { seed: 1 },
  )
})

test('whole numbers stand at the centres of their bins, and rounding makes no spread', () => {
  expect(histogramOf([2, 2, 4])).toEqual([2, 0, 1].map((count, i) => ({ centre: 2 + i, count })))
  expect(histogramOf([60, 60 + 1e-13])).toEqual([{ centre: 60, count: 2 }])
})
