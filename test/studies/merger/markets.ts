import { expect } from 'vitest'
import { calibrateTable } from '../../../src/studies/calibration/calibrate.ts'
import { simulateMerger } from '../../../src/studies/merger/simulate.ts'
import { describeMistake } from '../../../src/input/mistake.ts'

/** The worked case: at a price of 50 these margins mean an elasticity of 1. */
export const worked = (scale = 1) =>
  `name,quantity,margin\nA,${40 * scale},0.40\nB,${35 * scale},0.35\nC,${25 * scale},0.25\n`

function attempt(source, facts) {
  const { preview, fit, mistakes } = calibrateTable({
    name: 'Test',
    source,
    corrections: {},
    facts: { price: 50, ...facts },
  })
  return { fit, message: [...preview.mistakes, ...mistakes].map(describeMistake).join('\n') }
}

export function fitted(source, facts) {
  const { fit, message } = attempt(source, facts)
  expect(message).toBe('')
  return fit
}

export function refusalOf(source, facts) {
  const { fit, message } = attempt(source, facts)
  expect(fit).toBeNull()
  return message
}

export const merge = async (model, deal) =>
  (await simulateMerger({ model, settings: {}, deal: { owners: ['A', 'B'], ...deal } })).merger

/** P = 150 − Q, and a cost of 30q. */
export const triopoly = (changes) => ({
  format: 1,
  kind: 'market',
  name: 'Triopoly',
  cost: '30*q',
  markets: [{ name: 'Market', price: '150 - Q' }],
  firms: [{ name: 'A' }, { name: 'B' }, { name: 'C' }],
  ...changes,
})

export const priceOf = ({ markets }) => markets[0].price
export const outputsOf = ({ firms }) => firms.map(({ output }) => output)
export const near = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits))
