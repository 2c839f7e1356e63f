import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { costCurve } from '../../../src/maths/scalar/curve.ts'
import { prox } from '../../../src/maths/scalar/prox.ts'
import { between, formula, powerOfTen, runs } from '../formula/formulas.ts'
import { anyCost, blur, bruteOver, lowerValue } from './brute.ts'

const cost = (text, lo = 0, hi = Infinity) => costCurve(formula(text), lo, hi)
const clamp = (x, lo, hi) => Math.min(Math.max(x, lo), hi)

test('brute force never beats the prox, whatever the shape, range and units', () => {
  fc.assert(
    fc.property(anyCost, powerOfTen(-2, 2), between(-5, 15), (sample, weight, target) => {
      const { text, f, unit, money, range } = sample
      // Three concave squares of 0.3 u² at most: a lighter weight keeps a minimum on an unbounded range.
      if (range[1] === Infinity) weight = Math.min(weight, 0.5)
      const curve = cost(text, range[0] * unit, range[1] * unit)
      const u = prox(curve, (weight * unit ** 2) / money, target * unit) / unit
      const objective = (y) => weight * f(y) + (y - target) ** 2 / 2
      const { x, value } = bruteOver(objective, sample)
      expect(clamp(u, ...range)).toBeCloseTo(u, 12)
      expect(lowerValue(objective, u) - value).toBeLessThan(
        1e-11 * (1 + Math.abs(value)) + blur(objective, x),
      )
    }),
    runs(400),
  )
})

describe('the five costs of Grad and Lara (2021), section 4, for γ < 1/2', () => {
  /** The greater root of a y² + b y + c. */
  const root = (a, b, c) => (-b + Math.sqrt(b * b - 4 * a * c)) / (2 * a)
  const cubic = (g, z) => {
    const stationary = 12 * g * z <= 1 ? clamp((2 * z) / (1 + Math.sqrt(1 - 12 * g * z)), 0, 2) : 2
    const objective = (y) => -g * y ** 3 + (y - z) ** 2 / 2
    return objective(stationary) <= objective(2) ? stationary : 2
  }
  test.each([
    ['-x^2 - x', 0, 1, (g, z) => clamp((z + g) / (1 - 2 * g), 0, 1)],
    ['-x^2 - x', 0, 2, (g, z) => clamp((z + g) / (1 - 2 * g), 0, 2)],
    ['x^2', -Infinity, Infinity, (g, z) => z / (1 + 2 * g)],
    ['5x + ln(1 + 10x)', 1, 2, (g, z) => clamp(root(10, 1 + 50 * g - 10 * z, 15 * g - z) || 1, 1, 2)],
    [
      'if(abs(x) <= 1, x^2/2, abs(x) - 1/2)',
      -Infinity,
      Infinity,
      (g, z) => (Math.abs(z) <= 1 + g ? z / (1 + g) : z - g * Math.sign(z)),
    ],
    ['8 - x^3', 0, 2, cubic],
  ])('%s on [%d, %d]', (text, lo, hi, closedForm) => {
    const curve = cost(text, lo, hi)
    fc.assert(
      fc.property(between(0.001, 0.499), between(-3, 5), (g, z) => {
        expect(prox(curve, g, z)).toBeCloseTo(closedForm(g, z), 11)
      }),
      runs(200),
    )
  })
})

test('beyond γ = 1/2 the prox of −x² − x is the better end', () => {
  const curve = cost('-x^2 - x', 0, 1)
  expect([-1.6, -1.4].map((z) => prox(curve, 1, z))).toEqual([0, 1])
})

test('a fixed cost gives a hard threshold, and a tie always falls the same way', () => {
  const curve = cost('if(q > 0, 2, 0)')
  expect([1.99, 2.01].map((z) => prox(curve, 1, z))).toEqual([0, 2.01])
  expect(prox(curve, 1, 2, 2)).toBe(prox(curve, 1, 2, 0))
})

test('a spike a billionth wide is found on an unbounded range', () => {
  expect(prox(cost('q - 1000*exp(-((q - 31.4159)*1e9)^2)'), 1, 5)).toBeCloseTo(31.4159, 11)
})

test('the digits survive a large sunk cost', () => {
  expect(prox(cost('1e12 + q^3/3 - q^2'), 1, 6)).toBeCloseTo(3, 12)
})

test('q ln q has its prox where y + ln y + 1 = z', () => {
  for (const y of [1e-20, 0.01, 1, 1e6]) {
    expect(prox(cost('q*ln(q)'), 1, y + Math.log(y) + 1) / y).toBeCloseTo(1, 12)
  }
})

test.each(['-q^3', '-q^2', '-exp(q)'])('there is no prox of %s, which falls too fast', (text) => {
  expect(prox(cost(text), 1, 1)).toBeNaN()
})
