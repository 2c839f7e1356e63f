import fc from 'fast-check'
import { expect, test } from 'vitest'
import { solve } from '../../../src/index.ts'
import { concaveBounds } from '../../../src/games/cournot/verdict/concavity.ts'
import { industryOf } from '../../../src/games/cournot/from-model.ts'
import { replyOf } from '../../../src/games/cournot/verdict/reply.ts'
import { silently } from '../../../src/maths/work.ts'
import { situationAt } from '../../../src/games/cournot/situation.ts'
import { runs } from '../../maths/formula/formulas.ts'
import { market } from '../../models.ts'
import { economies, modelOf } from './economies.ts'

function boundsAt(model, point) {
  const industry = industryOf(model)
  const situation = situationAt(industry, Float64Array.from(point))
  const boundOf = concaveBounds(industry, situation)
  return industry.owners.map((owner) => ({
    ...boundOf(owner),
    found: silently(replyOf(industry, owner, situation)).improvement.found,
  }))
}

test('near an equilibrium, no search beats the bound from concavity', async () => {
  let finite = 0
  const nudges = fc.array(fc.constantFrom(1, 0.999, 0.9), { minLength: 15, maxLength: 15 })
  const property = fc.asyncProperty(economies, nudges, async (economy, factors) => {
    const model = modelOf({ ...economy, quota: null })
    const { point } = await solve({ model })
    for (const { bound, found } of boundsAt(
      model,
      point.map((sale, i) => sale * factors[i]),
    )) {
      expect(bound).toBeGreaterThanOrEqual(found * (1 - 1e-9))
      if (found > 0 && bound < Infinity) finite++
    }
  })
  await fc.assert(property, runs(30))
  expect(finite).toBeGreaterThan(10)
})

test.each([
  ['a second peak far away', market('max(100 - Q, 11 - Q/1e5)', ['10*q']), [45]],
  ['a spike in demand nearby', market('100 - Q + 50*exp(-1e8*(Q - 60)^2)', ['10*q']), [45]],
  ['a spike in demand far away', market('100 - Q + 500*exp(-1e8*(Q - 400)^2)', ['10*q']), [45]],
  ['a fixed cost', market('100 - Q', ['10*q + if(q > 0, 5000, 0)']), [45]],
])('first-order conditions settle nothing beside %s', (_, model, point) => {
  expect(boundsAt(model, point)).toEqual([expect.objectContaining({ bound: Infinity, isSettled: false })])
})
