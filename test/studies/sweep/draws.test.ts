import { expect, test } from 'vitest'
import { drawsOf } from '../../../src/studies/sweep/draws.ts'

const sample = (distribution, figures, count, seed = 1) =>
  drawsOf([{ name: 'c', distribution, figures }], count, seed).flat()

test("a seed gives the numbers of NumPy's RandomState", () => {
  expect(sample('uniform', [0, 1], 3, 42)).toEqual([
    0.3745401188473625, 0.9507143064099162, 0.7319939418114051,
  ])
})

test('more draws begin with the same ones, and another seed with others', () => {
  expect(sample('normal', [0, 1], 50).slice(0, 10)).toEqual(sample('normal', [0, 1], 10))
  expect(sample('normal', [0, 1], 1, 2 ** 32 - 1)).not.toEqual(sample('normal', [0, 1], 1))
})

// Each case lists points of the distribution function. Φ(1) = 0.8413 and Φ(−1.96) = 0.025.
test.each([
  ['uniform', [2, 6], { 2: 0, 3: 0.25, 6: 1 }],
  ['normal', [10, 2], { 6.08: 0.025, 10: 0.5, 12: 0.8413 }],
  ['lognormal', [3, Math.LN2], { 0: 0, 3: 0.5, 6: 0.8413 }],
  ['triangular', [0, 1, 4], { 0: 0, 0.5: 1 / 16, 1: 0.25, 2: 2 / 3, 4: 1 }],
  ['integer', [1, 4], { 0.99: 0, 1: 0.25, 1.99: 0.25, 3: 0.75, 4: 1 }],
])('%s draws follow their distribution', (distribution, figures, points) => {
  const count = 20_000
  const values = sample(distribution, figures, count)
  for (const [x, p] of Object.entries(points)) {
    const share = values.filter((value) => value <= Number(x)).length / count
    expect(Math.abs(share - p), x).toBeLessThanOrEqual(3.5 * Math.sqrt((p * (1 - p)) / count))
  }
})
