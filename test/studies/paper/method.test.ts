import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { prepare } from '../../../src/model/prepare.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { PRESETS, settingsOf } from '../../../src/studies/paper/report/presets.ts'
import { prox } from '../../../src/maths/scalar/prox.ts'
import expected from '../../expected.json' with { type: 'json' }
import { COUNTEREXAMPLE_RUN, example, inequality, market } from './models.ts'

const PHI = (1 + Math.sqrt(5)) / 2
const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits))
const between = (lo, hi) => fc.integer({ min: 0, max: 1e6 }).map((k) => lo + ((hi - lo) * k) / 1e6)
const SEEDED = { seed: 2021, numRuns: 300 }

async function iteratesOf(model, settings) {
  const iterates = []
  const record = ({ point, anchor }) => iterates.push({ x: [...point], z: [...anchor] })
  const result = await solve({ model, settings }, { openRecorder: () => ({ record }) })
  return { result, iterates }
}

describe('the five companies', () => {
  const model = example('paper-five-companies')
  const { paperRuns, equilibria, refuted } = expected['paper-five-companies']

  test.each([0, 1])('match the reference under preset %i, and say that α misled them', async (k) => {
    const { step, alpha, start, limit, 'iterationsTo1e-6': iterations } = paperRuns[k]
    expect([PRESETS[k].step, PRESETS[k].alpha]).toEqual(near([step, alpha], 14))
    const settings = { ...settingsOf(PRESETS[k]), start }
    expect(await solve({ model, settings: { ...settings, tolerance: 1e-6 } })).toMatchObject({ iterations })

    const result = await solve({ model, settings })
    expect(result).toMatchObject({ stop: 'converged', verdict: 'not-equilibrium', point: near(limit) })
    expect(result.gap).toBeCloseTo(refuted[k].gain, 6)
    expect(result.warnings).toEqual([expect.stringContaining(`a gap of ${refuted[k].gain.toPrecision(4)}`)])
    expect(result.warnings[0]).toContain(`The cause is α = ${alpha.toFixed(4)}`)

    const corrected = await solve({ model, settings: { ...settings, alpha: 1 } })
    expect(corrected).toMatchObject({ verdict: 'equilibrium', point: near(equilibria[0]), warnings: [] })
  })
})

test('Algorithm 1 leaves the solution of the counterexample, and stays away', async () => {
  const { result, iterates } = await iteratesOf(example('paper-counterexample'), COUNTEREXAMPLE_RUN)
  expect(iterates.map(({ x }) => x[0])).toEqual([0, ...Array(result.iterations).fill(1)])
  expect(result).toMatchObject({ stop: 'converged', verdict: 'not-equilibrium', gap: expect.closeTo(1.5, 9) })
  expect(result.warnings[0]).toContain('The cause is α = 2')
})

test.each([
  ['a rest with no solution', 'paper-no-solution', { start: [0.6, 0.8] }],
  ['a coarse ε', 'paper-five-companies', { step: 0.5, alpha: 1.0001, tolerance: 0.05 }],
])('α is not blamed for %s', async (_, id, settings) => {
  const result = await solve({ model: example(id), settings: { method: 'paper', ...settings } })
  expect(result).toMatchObject({ stop: 'converged', verdict: 'not-equilibrium' })
  expect(result.warnings).toEqual([expect.stringContaining('proves nothing')])
})

test('a run that is cut short is warned of α, but α is not called the cause', async () => {
  const settings = { ...settingsOf(PRESETS[0]), maxIterations: 3 }
  const { warnings } = await solve({ model: example('paper-five-companies'), settings })
  expect(warnings).toEqual([expect.stringMatching(/^The paper's step .* even at rest .* has α = 1/)])
})

test('α misleads a market too, and the bound on its step is exact under linear demand', async () => {
  const model = market('120 - Q', [{ cost: '30*q' }, { cost: '30*q' }])
  const result = await solve({ model, settings: { method: 'paper', step: 0.3, alpha: 2 } })
  // The duopoly with costs of 60; the matrix [2 1; 1 2] has norm 3.
  expect(result.point).toEqual(near([20, 20], 7))
  expect(result.warnings).toEqual([
    expect.stringContaining('above the bound φ/(2L) = 0.2697, so'),
    expect.stringContaining('α = 1 and λ = 0.2697'),
  ])
})

test('with h = 0 it solves a plain variational inequality, whatever α is', async () => {
  const rotation = {
    matrix: [
      [0, 1],
      [-1, 0],
    ],
    offset: [-0.5, 0.25],
  }
  const model = inequality(
    [
      { min: -1, max: 1 },
      { min: -1, max: 1 },
    ],
    rotation,
  )
  const result = await solve({ model, settings: { method: 'paper', alpha: 3 } })
  expect(result).toMatchObject({ verdict: 'equilibrium', point: near([0.25, 0.5]) })
})

test('with T = 0 it minimises h', async () => {
  const model = inequality([{ cost: 'abs(x - 3) + x^2/2' }], { matrix: [[0]] })
  const result = await solve({ model, settings: { method: 'paper', start: [-7] } })
  expect(result).toMatchObject({ verdict: 'equilibrium', point: near([1]) })
})

test('a step far above the bound runs with a warning, and its divergence keeps the iterates', async () => {
  const { result, iterates } = await iteratesOf(inequality([{}], { matrix: [[1]] }), {
    method: 'paper',
    step: 9,
  })
  expect(result).toMatchObject({ stop: 'diverged', warnings: [expect.stringContaining('above the bound')] })
  expect(iterates).toHaveLength(result.iterations + 1)
})

test.each([
  ['solver.step', example('paper-toy'), { step: 0 }],
  ['solver.alpha', example('paper-toy'), { alpha: -1 }],
  ['operator.matrix[1]', inequality([{}], { matrix: [[1, 2]] }), {}],
  ['variables[x1]', inequality([{ min: 2, max: 1 }], { matrix: [[1]] }), {}],
  [
    'constraints[Cap].limit',
    inequality(
      [{ min: 0 }],
      { matrix: [[1]] },
      { constraints: [{ name: 'Cap', coefficients: [1], limit: -1 }] },
    ),
    {},
  ],
])('a mistake in %s is refused by name', async (place, model, settings) => {
  await expect(solve({ model, settings: { method: 'paper', ...settings } })).rejects.toThrow(place)
})

describe('the prox', () => {
  const clamp = (x, lo, hi) => Math.min(Math.max(x, lo), hi)
  const [first, second, , huber] = prepare(example('paper-five-companies')).terms.map(({ cost }) => cost)

  test('of example (4.1) is the closed form of section 4.1', () => {
    const [{ cost }] = prepare(example('paper-toy')).terms
    const property = fc.property(
      between(0, 1),
      between(0, 1),
      between(0.05, 2),
      between(0.01, 0.49),
      (x, z, step, weight) => {
        const alpha = weight / step
        const closed = clamp((z + step * (alpha - x)) / (1 - 2 * step * alpha), 0, 1)
        expect(prox(cost, weight, z - step * x)).toBeCloseTo(closed, 11)
      },
    )
    fc.assert(property, SEEDED)
  })

  test('of the costs of section 4.2 is their closed forms', () => {
    const property = fc.property(between(-4, 4), between(0.01, 0.49), (z, weight) => {
      expect(prox(first, weight, z)).toBeCloseTo(clamp((z + weight) / (1 - 2 * weight), 0, 2), 11)
      expect(prox(second, weight, z)).toBeCloseTo(z / (1 + 2 * weight), 11)
      const shrunk = Math.abs(z) <= 1 + weight ? z / (1 + weight) : z - weight * Math.sign(z)
      expect(prox(huber, weight, z)).toBeCloseTo(shrunk, 11)
    })
    fc.assert(property, SEEDED)
  })

  test('of its other two is the best of the ends and the roots of a quadratic', () => {
    const { terms } = prepare(example('paper-five-companies'))
    const roots = (a, b, c) => [1, -1].map((sign) => (-b + sign * Math.sqrt(b * b - 4 * a * c)) / (2 * a))
    const property = fc.property(between(-4, 8), between(0.01, 1), (z, weight) => {
      const best = (h, lo, hi, stationary) => {
        const value = (y) => weight * h(y) + (y - z) ** 2 / 2
        const candidates = [lo, hi, ...stationary.filter((y) => y > lo && y < hi)]
        return candidates.sort((a, b) => value(a) - value(b))[0]
      }
      const logarithmic = roots(10, 1 + 50 * weight - 10 * z, 15 * weight - z)
      expect(prox(terms[2].cost, weight, z)).toBeCloseTo(
        best((y) => 5 * y + Math.log(1 + 10 * y), 1, 2, logarithmic),
        9,
      )
      expect(prox(terms[4].cost, weight, z)).toBeCloseTo(
        best((y) => 8 - y ** 3, 0, 2, roots(-3 * weight, 1, -z)),
        9,
      )
    })
    fc.assert(property, SEEDED)
  })
})

test('the iterates of convex problems satisfy (3.13)', async () => {
  const vector = (lo, hi) => fc.array(between(lo, hi), { minLength: 3, maxLength: 3 })
  const costs = ['x^2', 'abs(x - 0.3)', 'exp(x)']
  const slopes = [(x) => 2 * x, (x) => Math.sign(x - 0.3), Math.exp]
  const squared = (a, b) => a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0)
  const property = fc.asyncProperty(
    vector(-1, 1),
    vector(-1, 1),
    vector(-1, 1),
    vector(-2, 2),
    vector(-2, 2),
    async (u, [a, b, c], solution, start, anchor) => {
      // uuᵀ plus a skew matrix is monotone, and the offset makes `solution` one.
      const skew = [
        [0.01, a, b],
        [-a, 0, c],
        [-b, -c, 0],
      ]
      const matrix = skew.map((row, i) => row.map((entry, j) => entry + u[i] * u[j]))
      const offset = matrix.map(
        (row, i) => -slopes[i](solution[i]) - row.reduce((sum, entry, j) => sum + entry * solution[j], 0),
      )
      const model = inequality(
        costs.map((cost) => ({ cost, min: -2, max: 2 })),
        { matrix, offset },
      )
      const step = PHI / (2 * Math.hypot(...matrix.flat()))
      const { iterates } = await iteratesOf(model, {
        method: 'paper',
        step,
        start,
        anchor,
        maxIterations: 40,
      })
      // Row k holds x^(k+1) and z^k.
      const [x, z] = [(k) => iterates[k - 1].x, (k) => iterates[k].z]
      const energy = (k) => (1 + PHI) * squared(z(k), solution) + (PHI / 2) * squared(x(k), x(k - 1))
      expect(iterates.length).toBeGreaterThan(4)
      for (let k = 2; k + 1 < iterates.length; k++)
        expect(energy(k + 1)).toBeLessThanOrEqual(energy(k) - PHI * squared(x(k), z(k)) + 1e-12)
    },
  )
  await fc.assert(property, { ...SEEDED, numRuns: 40 })
})
