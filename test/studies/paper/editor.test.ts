import { expect, test } from 'vitest'
import { toFormulas, toMatrix } from '../../../renderer/model/inequality/operator.ts'
import { inequality } from './models.ts'

test('a matrix comes back from its formulas unchanged', () => {
  const operator = {
    matrix: [
      [-1, 2.5e-7],
      [0, 0],
    ],
    offset: [-4, 0],
  }
  const model = inequality([{}, {}], structuredClone(operator))
  toFormulas(model)
  expect(model.operator).toEqual({ formulas: ['-x1 + 2.5e-7*x2 - 4', 0] })
  expect(toMatrix(model)).toBe(true)
  expect(model.operator).toEqual(operator)
})

test('an entry that is a formula keeps its meaning', () => {
  const model = inequality([{}], { matrix: [['a - b']] })
  toFormulas(model)
  expect(model.operator).toEqual({ formulas: ['(a - b)*x1'] })
})

test.each(['x1^2', 'abs(x1)', 'a*x1', 'x1 + a', 'x1 +'])('%s is no matrix of numbers', (formula) => {
  const model = inequality([{}], { formulas: [formula] })
  expect(toMatrix(model)).toBe(false)
  expect(model.operator).toEqual({ matrix: [[1]] })
})
