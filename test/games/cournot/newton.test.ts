import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { solve } from '../../../src/index.ts'
import { runs } from '../../maths/formula/formulas.ts'
import { malitsky, naturalResidual, regions } from '../../instances.ts'
import { example, expectDigits, market } from '../../models.ts'
import { economies, modelOf } from './economies.ts'

const phasesOf = ({ phases }) => phases.map(({ phase }) => phase)

async function byNewton(model, most, settings = {}) {
  const result = await solve({ model, settings: { method: 'newton', maxIterations: most, ...settings } })
  expect(result).toMatchObject({ stop: 'converged', verdict: 'equilibrium' })
  expect(phasesOf(result)).toEqual(['newton'])
  return result
}

describe.each(['a', 'b'])("Malitsky's scenario %s with 1,000 firms", (scenario) => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])(
    'seed %d has one answer, within the budgets of iterations',
    async (seed) => {
      const model = malitsky(scenario, 1000, seed)
      const [auto, adaptive] = [
        await solve({ model, settings: { start: [1] } }),
        await solve({ model, settings: { start: [1], method: 'adaptive' } }),
      ]
      expect(phasesOf(auto)).toEqual(['newton'])
      expect(auto.iterations).toBeLessThanOrEqual(12)
      expect(adaptive.iterations).toBeLessThanOrEqual(500)
      for (const { verdict, point } of [auto, adaptive]) {
        expect(verdict).toBe('equilibrium')
        expect(naturalResidual(model, point)).toBeLessThan(1e-9)
      }
      expectDigits(adaptive.point, auto.point)
    },
  )
})

test('Newton steps alone solve random markets, as the adaptive method does', () =>
  fc.assert(
    fc.asyncProperty(economies, fc.constantFrom(1e-6, 1, 1e6), async (economy, units) => {
      const model = modelOf(economy, units)
      const [newton, adaptive] = [
        await byNewton(model, 60),
        await solve({ model, settings: { method: 'adaptive' } }),
      ]
      expect(adaptive.verdict).toBe('equilibrium')
      expectDigits(
        newton.firms.map(({ output }) => output),
        adaptive.firms.map(({ output }) => output),
      )
    }),
    runs(40),
  ))

test.each([
  ['rising costs', {}],
  ['constant costs', { cost: 'c*q' }],
  ['steps of marginal cost', { cost: 'c*q + 10*d*max(q - 4, 0)' }],
  ['isoelastic demand', { price: (a, b) => `${a}*(${b}*Q/15)^-0.7` }],
])('100 plants of 12 owners in 5 regions take few steps: %s', async (_, options) => {
  await byNewton(regions({ plants: 100, markets: 5, owners: 12, ...options }), 50)
})

test('identical firms at a kink in demand share the total', async () => {
  const { point } = await byNewton(market('100 - Q/10 - 30*max(Q - 60, 0)', Array(30).fill('40*q')), 80)
  expectDigits(point, Array(30).fill(2))
})

test('price takers with constant costs run in merit order', async () => {
  const plants = [10, 20, 30, 40].map((c) => ({ cost: `${c}*q`, max: 30, conduct: 0 }))
  expectDigits((await byNewton(market('100 - Q', plants), 80)).point, [30, 30, 10, 0])
})

test.each(['fixed-cost-30', 'paper-five-companies'])(
  'on %s the adaptive method takes over, and says so',
  async (id) => {
    const result = await solve({ model: example(id), settings: { method: 'newton' } })
    expect(phasesOf(result)).toEqual(['adaptive'])
    expect(result).toMatchObject({
      verdict: 'equilibrium',
      warnings: [expect.stringContaining('adaptive method ran')],
    })
  },
)

test('a crowd far from equilibrium is refuted by its most restless firms', async () => {
  const result = await solve({
    model: market('5000 - Q', Array(3000).fill('q')),
    settings: { start: [1], maxIterations: 0 },
  })
  // Against 2,999 units the best reply is 1,000, which earns 1,000² for the present 1,999.
  expectDigits([result.deviation.gain], [1000 ** 2 - 1999])
})
