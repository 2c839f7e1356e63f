import { expect, test } from 'vitest'
import { solve } from '../../src/studies/solve/solve.ts'
import { example, expectDigits, inequality } from '../models.ts'

async function iteratesOf(model, settings, context = {}) {
  const iterates = []
  const record = (iterate) =>
    iterates.push({ ...iterate, point: [...iterate.point], anchor: iterate.anchor && [...iterate.anchor] })
  const result = await solve({ model, settings }, { ...context, openRecorder: () => ({ record }) })
  expect(iterates.map(({ iteration }) => iteration)).toEqual([...Array(result.iterations + 1).keys()])
  expect(iterates.at(-1).point.slice(0, result.point.length)).toEqual(result.point)
  return { result, iterates }
}

const PHI = (1 + Math.sqrt(5)) / 2
const endless = [example('no-equilibrium'), { method: 'fixed', maxIterations: 1e9 }]

test('the fixed method takes steps (3.3) and (3.18)', async () => {
  const model = inequality([{ cost: 'x^2' }], { matrix: [[2]], offset: [-8] })
  const { iterates } = await iteratesOf(model, { method: 'fixed', start: [10], anchor: [4] })
  const step = PHI / 4
  let [x, z] = [10, 4]
  for (const { point, anchor } of iterates.slice(1)) {
    z = ((PHI - 1) * x + z) / PHI
    x = (z - step * (2 * x - 8)) / (1 + 2 * step)
    expectDigits([...point, ...anchor], [x, z], 13)
  }
  expectDigits([x], [2])
})

test("the adaptive method follows Malitsky's rule", async () => {
  // For T = 2x, ‖Δx‖² / ‖ΔT‖² is 1/4.
  const { iterates } = await iteratesOf(inequality([{}], { matrix: [[2]] }), {
    method: 'adaptive',
    step: 0.01,
    maxIterations: 60,
  })
  let [step, theta] = [0.01, 1]
  for (const iterate of iterates.slice(1)) {
    expectDigits([iterate.step], [step], 10)
    const next = Math.min((1 / 1.5 + 1 / 1.5 ** 2) * step, (1.5 * theta) / (16 * step))
    ;[step, theta] = [next, (1.5 * next) / step]
  }
})

test.each([1e-9, 1, 1e9])('the five firms are solved from a start of %d', async (start) => {
  for (const method of ['auto', 'adaptive']) {
    const { result } = await iteratesOf(example('five-firms'), { method, start: [start] })
    expectDigits([result.markets[0].price], [18.30058105211])
  }
})

test('a start at which the price is infinite is refused', async () => {
  await expect(solve({ model: example('five-firms'), settings: { start: [0] } })).rejects.toThrow(
    'solver.start',
  )
})

test('a timid step does not pass for convergence', async () => {
  const { result } = await iteratesOf(example('five-firms'), {
    method: 'fixed',
    step: 1e-18,
    maxIterations: 50,
  })
  expect(result).toMatchObject({ stop: 'iteration-limit', verdict: 'not-equilibrium' })
})

test('a step above the bound runs with a warning, and its divergence keeps the iterates', async () => {
  const { result, iterates } = await iteratesOf(inequality([{}], { matrix: [[1]] }), {
    method: 'fixed',
    step: 5,
  })
  expect(result).toMatchObject({ stop: 'diverged', warnings: [expect.stringContaining('φ/(2L) = 0.809')] })
  expect(iterates.flatMap(({ point }) => point).every(Number.isFinite)).toBe(true)
})

test('a run hears a cancellation', async () => {
  const controller = new AbortController()
  const { result } = await iteratesOf(...endless, {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  })
  expect(result.stop).toBe('cancelled')
})

test('a run keeps its time limit', async () => {
  expect((await solve({ model: endless[0], settings: { ...endless[1], timeLimit: 0.01 } })).stop).toBe(
    'time-limit',
  )
})
