import { RunWriter } from '../../src/history/run-writer.ts'
import { run } from '../../src/studies/solve/run.ts'
import { solvePoint } from '../../src/studies/solve/in-memory.ts'

export const model = {
  format: 1,
  kind: 'market',
  name: `Robert'); DROP TABLE runs; --`,
  markets: [{ name: 'Market', price: '120 - Q' }],
  firms: [
    { name: 'A', cost: '30q' },
    { name: 'B', cost: 'q^2' },
  ],
}

export const inputs = {
  model,
  settings: { start: [1] },
  layout: { variables: ['A', 'B'], constraints: ['Quota'] },
}

export const result = {
  stop: 'converged',
  verdict: 'equilibrium',
  method: 'adaptive',
  gap: 3e-15,
  iterations: 2,
  welfare: null,
  seconds: { prepare: 1, solve: 2, verify: 4 },
  markets: [{ name: 'Market', price: 64.5, quantity: 55.5, hhi: 5300 }],
  warnings: [],
}

export function iterate(iteration, changes = {}) {
  return {
    iteration,
    point: Float64Array.of(iteration / 3, -iteration / 7, 0.1),
    anchor: Float64Array.of(iteration / 11, 1, 2),
    step: 1 / (iteration + 3),
    residual: 1 / (iteration + 1),
    phase: 'adaptive',
    ...changes,
  }
}

export const iterates = (count) => Array.from({ length: count }, (_, iteration) => iterate(iteration))

export function storeRun(history, all = iterates(3)) {
  const writer = new RunWriter(history, inputs)
  for (const each of all) writer.record(each)
  writer.finish(result)
  writer.close()
  return writer.id
}

export const duopolyAt = (c) => ({
  ...model,
  name: 'Duopoly',
  cost: `${c}*q`,
  firms: [{ name: 'A' }, { name: 'B' }],
})

export const pointAt = (c) =>
  solvePoint({ number: c, parameters: { c } }, { model: duopolyAt(c), settings: {} })

/** Solves a model into a history, and gives the run's id. */
export const solved = async (history, model, settings = {}) => (await run({ history, model, settings })).id
