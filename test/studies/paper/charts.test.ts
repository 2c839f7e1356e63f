import { expect, test } from 'vitest'
import { anchorSeries, correctedSettings, energySeries } from '../../../src/studies/paper/run-series.ts'
import { proxCurves } from '../../../src/studies/paper/prox-curves.ts'
import { run } from '../../../src/studies/solve/run.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { scratchFile } from '../../scratch.ts'
import { COUNTEREXAMPLE_RUN, example } from './models.ts'

const PHI = (1 + Math.sqrt(5)) / 2

async function stored(id, settings) {
  const history = scratchFile('history.sqlite')
  const outcome = await run({ model: example(id), settings, history })
  return { history, id: outcome.id, maxPoints: 800 }
}

test("the counterexample's anchor and energy follow their closed forms", async () => {
  const address = await stored('paper-counterexample', COUNTEREXAMPLE_RUN)
  // x goes 0, 1, 1, …, so z¹ = 0 and zᵏ = 1 − φ^(1 − k).
  const [anchors] = anchorSeries({ ...address, indices: [0] })
  expect(anchors.slice(1, 20)).toEqual(
    anchors.slice(1, 20).map(({ x }) => ({ x, y: expect.closeTo(1 - PHI ** (1 - x), 12) })),
  )
  const { energy, rises, violations, condition } = energySeries(address)
  const closed = (k) => (1 + PHI) * (1 - PHI ** -k) ** 2 + (k === 1 ? PHI / 2 : 0)
  expect(energy.slice(0, 5)).toEqual([1, 2, 3, 4, 5].map((x) => ({ x, y: expect.closeTo(closed(x), 12) })))
  expect(rises[0].x).toBe(3)
  // The argument is 0 − 1.25, and then zᵏ − 1.75. (2.8) needs it to be at least 0.
  expect(violations.map(({ x }) => x)).toEqual(energy.map(({ x }) => x))
  expect(condition.status).toBe('fails')
})

test.each([
  ['paper-five-companies', { method: 'paper', step: 0.8, tolerance: 1e-7 }],
  ['textbook-duopoly', { method: 'fixed' }],
  ['river-basin', { method: 'fixed' }],
])('the energy of %s never rises with α = 1', async (id, settings) => {
  const { energy, ...rest } = energySeries(await stored(id, settings))
  expect(rest).toMatchObject({ riseCount: 0, rises: [], violations: [] })
  expect(energy.at(-1).y).toBeLessThan(1e-9 * energy[0].y)
})

test('there is no energy without a constant step, or without a solution', async () => {
  expect(energySeries(await stored('paper-toy', {}))).toBeNull()
  const series = energySeries(await stored('paper-no-solution', { method: 'paper', start: [0.6, 0.8] }))
  expect(series).toMatchObject({ energy: [], condition: { status: 'fails' } })
})

test.each([
  ['paper-counterexample', COUNTEREXAMPLE_RUN],
  ['paper-five-companies', { method: 'paper', step: 0.7, alpha: 0.5, tolerance: 1e-3 }],
  ['textbook-duopoly', { method: 'paper' }],
])('the corrected run of %s ends at a solution', async (id, settings) => {
  const model = example(id)
  const corrected = correctedSettings({ model, settings, result: await solve({ model, settings }) })
  const result = await solve({ model, settings: corrected })
  expect(result).toMatchObject({ method: 'paper', verdict: 'equilibrium', warnings: [] })
  expect(correctedSettings({ model, settings: corrected, result })).toBeNull()
})

test('the line of a prox breaks where it jumps, and only there', () => {
  const breaksAt = (weight) =>
    proxCurves({ model: example('paper-toy'), point: [1], weight }).prox.flatMap(({ x, y }) =>
      y === null ? [x] : [],
    )
  // From γ = 1/2 on, the ends 0 and 1 tie at z = 1/2 − 2γ.
  expect(breaksAt(0.6)).toEqual([expect.closeTo(-0.7, 6)])
  expect(breaksAt(0.49)).toEqual([])
})

test.each(['kojima-shindo', 'paper-no-solution'])('%s has no prox to draw', (id) => {
  expect(proxCurves({ model: example(id), point: [0, 0, 0, 0], weight: 1 })).toBeNull()
})
