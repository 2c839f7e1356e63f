import { expect, test } from 'vitest'
import { industryOf } from '../../../src/games/cournot/from-model.ts'
import { isConvex } from '../../../src/maths/scalar/convexity.ts'
import { prox } from '../../../src/maths/scalar/prox.ts'
import { market } from '../../models.ts'

const rowsOf = (values) => values.map((k) => ({ parameters: { k } }))
const costsOf = (cost, values) =>
  industryOf(market('9 - Q', rowsOf(values), { cost })).terms.map((term) => term.cost)

test.each([
  ['k*q + q^2/k', [0.5, 2, 7]],
  ['q^(1 + 1/k)', [0.3, 1, 4]],
  ['exp(q/k) - ln(k + q)', [1, 2, 30]],
  ['q^k', [2, 0.5, 3]],
  ['k*q^2', [1, -0.1, 0]],
  ['sqrt((q - k)^2)', [1, 2, 3]],
  ['(q - k)^4', [1, 2, 3]],
])('rows that share %s behave as each does alone', (cost, values) => {
  costsOf(cost, values).forEach((together, r) => {
    const [alone] = costsOf(cost, [values[r]])
    expect(isConvex(together)).toBe(isConvex(alone))
    for (const q of [0, 0.01, 1, 2.5, 40]) {
      expect(together.at(q)).toBeCloseTo(alone.at(q), 8)
      expect(together.slopesAt(q)).toEqual(alone.slopesAt(q).map((slope) => expect.closeTo(slope, 8)))
      expect(prox(together, 0.7, q)).toBeCloseTo(prox(alone, 0.7, q), 11)
    }
  })
})

test.each([
  ['q^2/k', [1, 0, 2]],
  ['1/(q + k)', [1, -1, 2]],
  ['q^k', [2, -1, 3]],
  ['-ln(q + k)', [1, 0, 2]],
])('one row for which %s is undefined is named', (cost, values) => {
  expect(() => costsOf(cost, values)).toThrow('The cost of B is undefined')
})
