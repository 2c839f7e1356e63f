import fc from 'fast-check'
import { expect, test } from 'vitest'
import { solve } from '../../../src/index.ts'
import { runs } from '../../maths/formula/formulas.ts'
import { expectDigits } from '../../models.ts'
import { between, economies, modelOf } from './economies.ts'

async function solved(model) {
  const result = await solve({ model })
  expect(result).toMatchObject({ stop: 'converged', verdict: 'equilibrium' })
  expect(result.variational).not.toBe(false)
  return result
}

const prices = ({ markets }) => markets.map(({ price }) => price)
const outputs = ({ firms }) => firms.map(({ output }) => output)

test('reordering firms changes nothing', () =>
  fc.assert(
    fc.asyncProperty(economies, async (economy) => {
      const first = await solved(modelOf(economy))
      const second = await solved(modelOf({ ...economy, plants: economy.plants.toReversed() }))
      expectDigits(prices(second), prices(first))
      expectDigits(outputs(second).reverse(), outputs(first))
      expectDigits([second.welfare], [first.welfare])
    }),
    runs(25),
  ))

test('changing units changes nothing real', () => {
  const scales = fc.constantFrom(1e-6, 0.03, 1000, 1e9)
  return fc.assert(
    fc.asyncProperty(economies, scales, scales, async (economy, units, money) => {
      const first = await solved(modelOf(economy))
      const second = await solved(modelOf(economy, units, money))
      expectDigits(
        prices(second).map((price) => (price * units) / money),
        prices(first),
      )
      expectDigits(
        outputs(second).map((output) => output / units),
        outputs(first),
      )
      expectDigits([second.welfare / money], [first.welfare])
    }),
    runs(25),
  )
})

test('splitting a plant with a constant cost changes nothing real', () =>
  fc.assert(
    fc.asyncProperty(economies, between(0.1, 0.9), async (economy, share) => {
      const [plant, ...others] = economy.plants
      const part = (size) => ({ ...plant, d: 0, max: plant.max && plant.max * size })
      const whole = await solved(modelOf({ ...economy, plants: [part(1), ...others] }))
      const split = await solved(modelOf({ ...economy, plants: [part(share), part(1 - share), ...others] }))
      expectDigits(prices(split), prices(whole))
      expectDigits(
        split.owners.map(({ profit }) => profit),
        whole.owners.map(({ profit }) => profit),
      )
      expectDigits(
        split.markets.map(({ hhi }) => hhi ?? 0),
        whole.markets.map(({ hhi }) => hhi ?? 0),
        7,
      )
    }),
    runs(25),
  ))
