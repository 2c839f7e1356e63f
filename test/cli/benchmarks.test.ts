import { expect, it } from 'vitest'
import { answer, duopoly, example, modelFile, near, oligo, refusal } from './oligo.ts'

it('sets a result beside the cartel and the competitive outcome', async () => {
  const { point, benchmarks } = await answer(0, 'solve', modelFile(duopoly()), '--benchmarks')
  expect(point).toEqual(near([30, 30]))
  expect(benchmarks.map(({ name }) => name)).toEqual(['model', 'cartel', 'competitive'])
  expect(benchmarks.map(({ deadweightLoss }) => deadweightLoss)).toEqual(near([450, 1012.5, 0]))
})

it('says in words what has no value, and exits by the verdict of the model itself', async () => {
  const model = { ...duopoly(), markets: [{ name: 'Market', price: '100/Q' }] }
  const { status, stdout } = await oligo('solve', modelFile(model), '--benchmarks')
  expect(status).toBe(0)
  expect(stdout).toMatch(/^Consumer surplus +infinite$/m)
  expect(stdout).toMatch(/^Cartel: (Not an equilibrium|Unproven)\. /m)
})

it('refuses benchmarks for an inequality', async () => {
  expect(await refusal('solve', example('paper-toy'), '--benchmarks')).toContain('not a market')
})
