import { expect, test } from 'vitest'
import { bind } from '../../../src/maths/formula/build.ts'
import { compile } from '../../../src/maths/formula/compile.ts'
import { parseFormula } from '../../../src/maths/formula/parse.ts'
import { X } from '../../../src/maths/formula/tree.ts'
import { integralOf } from '../../../src/maths/scalar/antiderivative.ts'
import { inverseOf } from '../../../src/maths/scalar/inverse.ts'

const treeOf = (formula) => bind(parseFormula(formula), () => X)

test.for([
  '20',
  '10 + 2q',
  '3q^2 - 12q + 20',
  '(q + 1)(q + 2)',
  '(q^2 + 1)^2',
  '5 + (q/5)^(1/1.2)',
  'q*sqrt(q)',
  'sqrt(4 + q)',
  '20/(1 + q)',
  '10/(100 - q)',
  '10/(q - 100)^2',
  '4exp(-q/10) + 2^(q/10)',
  'ln(1 + q)',
  'if(q <= 5, 10, if(q < 12, 25, 2q))',
  'max(10, 2q)',
  'abs(q - 5)',
])('the integral of %s agrees with the midpoint rule', (formula) => {
  const [marginal, total] = [treeOf(formula), integralOf(treeOf(formula), 50)].map(compile)
  for (const end of [4, 20]) {
    const step = 1 / 2048
    let sum = 0
    for (let q = step / 2; q < end; q += step) sum += step * marginal(q)
    expect(total(end) / sum).toBeCloseTo(1, 6)
  }
})

test.for(['exp(q^2)', '1/q', '1/q^2', 'q*exp(q)', 'q^q'])('%s has no integral from 0 here', (formula) =>
  expect(integralOf(treeOf(formula), 50)).toBeNull(),
)

test.for([
  '500 - P',
  '(100 - P)/2',
  '60 - 2P + 40 - P',
  '1e9 - 1e12*P',
  '1e-3 - 1e-9*P',
  '5000*P^(-1.1)',
  '100/P^2',
  '100/sqrt(P)',
  '100/P - 1',
  '(100 - P)/P',
  '100 - P^2',
  '100 - P - P^2',
  '(10 - P)^2',
  '100 - 20sqrt(P)',
  '200exp(-P/30)',
  '200*0.9^P',
  '50 - 10ln(P)',
  '100/(1 + exp(P - 5))',
  'max(0, 500 - P)',
  'max(0, 100 - P) + max(0, 50 - P)',
  'max(0, 100 - P) + max(0, 50 - 0.3P) + max(0, 7 - 0.7P)',
  'min(60, 100 - P)',
  'if(P <= 20, 80, if(P <= 50, 30, 0))',
  'if(P < 40, 150 - 2P, 100 - P)',
])('the inverse of %s agrees with bisection', (formula) => {
  const [demand, price] = [treeOf(formula), inverseOf(treeOf(formula))].map(compile)
  const top = formula === '(10 - P)^2' ? 10 : 1e7
  for (const share of [0.11, 0.37, 0.52, 0.66, 0.93]) {
    const quantity = share * demand(formula.startsWith('1e9') ? 0 : 1)
    let [lo, hi] = [0, top]
    for (let i = 0; i < 200; i++)
      [lo, hi] = demand((lo + hi) / 2) >= quantity ? [(lo + hi) / 2, hi] : [lo, (lo + hi) / 2]
    expect(price(quantity) / lo).toBeCloseTo(1, 9)
  }
})

test('beyond all that buyers want, the price does not rise again', () => {
  expect(compile(inverseOf(treeOf('100 - 20sqrt(P)')))(150)).toBe(0)
})

test.for(['100', '10 + P', 'P^2', '100 - P + 50/P^3', 'abs(50 - P)', 'if(P < 5, 10, 20)'])(
  '%s has no falling inverse here',
  (formula) => expect(inverseOf(treeOf(formula))).toBeNull(),
)
