import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compile } from '../../../src/maths/formula/compile.ts'
import { isConvex } from '../../../src/maths/scalar/convexity.ts'
import { costCurve, curveOf, Undefined } from '../../../src/maths/scalar/curve.ts'
import { integral } from '../../../src/maths/scalar/integral.ts'
import { roots } from '../../../src/maths/scalar/roots.ts'
import { between, formula, runs } from '../formula/formulas.ts'
import { anyCost } from './brute.ts'

const cost = (text, lo = 0, hi = Infinity) => costCurve(formula(text), lo, hi)
const near = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits))

describe('a curve', () => {
  test('has the values of its formula', () => {
    fc.assert(
      fc.property(anyCost, between(2.1, 6.9), ({ text, f, unit, money, range }, u) => {
        u += 1.234e-7
        expect(cost(text, range[0] * unit, range[1] * unit).at(u * unit) / money).toBeCloseTo(f(u), 6)
      }),
      runs(200),
    )
  })

  test.each([
    ['if(q < 5, 1, 2)', 5, 1],
    ['if(q <= 5, 2, 1)', 5, 1],
    ['if(q >= 0, 7, 0)', 0, 0],
    ['if(q^2 + q^3 > 0, 7, 0)', 0, 0],
    ['if(q/49 <= 1, 0, 7)', 49, 0],
    ['if(q/49 < 1, 7, 0)', 49, 0],
    ['if((q - 5)^2 > 0, 7, 0)', 5, 0],
  ])('takes the lower value of %s at %d', (text, q, value) => {
    expect(cost(text).at(q)).toBe(value)
  })

  test.each([
    ['min(10q + q^2, 50 + 5q + q^2)', [10]],
    ['min(10q + q^1.5, q^1.5 + 50 + 5q)', [10]],
    ['max(q^2, (q - 5)^2 + 10)', [3.5]],
    ['max(2q + 2, 2(q + 1))', []],
    ['abs(abs(q - 5) - 2)', [3, 5, 7]],
  ])('splits %s at its kinks', (text, kinks) => {
    expect(cost(text).pieces.map(({ lo }) => lo)).toEqual([0, ...kinks])
  })

  test('finds the kinks between branches that both overflow', () => {
    const kinks = cost('max(2^q, q^4)').pieces.map(({ lo }) => lo)
    expect(kinks).toEqual([0, expect.toSatisfy((q) => q < 2 && Math.abs(2 ** q - q ** 4) < 1e-13), 16])
  })

  test('has one-sided slopes, and walls at bounds and at jumps up', () => {
    const curve = cost('2q + abs(q - 3) + if(q > 5, 1, 0)', 0, 9)
    expect([0, 3, 5, 9].map((q) => curve.slopesAt(q))).toEqual([
      [-Infinity, 1],
      [1, 3],
      [3, Infinity],
      [3, Infinity],
    ])
    expect([3, 9].map((q) => curve.marginalAt(q))).toEqual([3, 3])
    expect(curve.between(4, 6)).toMatchObject({ lo: 4, hi: 6 })
  })

  test('does not take the rounding at a kink for a jump', () => {
    const curve = cost('abs(q^2 - 2)')
    expect(curve.slopesAt(curve.pieces[0].hi)).toEqual(near([-Math.sqrt(8), Math.sqrt(8)]))
  })

  test('takes the limit of q ln q at 0, from where it falls steeply', () => {
    const curve = cost('q*ln(q)')
    expect(curve.at(0)).toBeCloseTo(0, 50)
    expect(curve.slopesAt(0)[1]).toBeLessThan(-200)
  })

  test.each([
    ['ln(q)', 0, 0],
    ['1/(q - 5)', 5, 5],
    ['sqrt(q - 2)', 0, 2],
    ['sqrt(9 - q)', 9, Infinity],
    ['sqrt((q - 2)(q - 3))', 2, 3],
    ['q + 1/0', 0, Infinity],
  ])('of the cost %s is refused from %d to %d', (text, lo, hi) => {
    expect(() => cost(text)).toThrow(new Undefined(lo, hi))
  })

  test.each([
    ['sum', Array(750).fill('q').join('+')],
    ['minimum', `min(${Array.from({ length: 370 }, (_, i) => `q+${i}`)})`],
    ['product', Array(39).fill('(q+1)').join('*')],
  ])('is made of the longest %s that is read', (_, text) => {
    const curve = cost(text, 0, 2)
    expect(curve.at(1)).toBe(compile(formula(text))(1))
    expect(isConvex(curve)).toBe(true)
  })
})

describe('roots', () => {
  test.each([
    ['x^2 - 2', -Infinity, Infinity, [-Math.SQRT2, Math.SQRT2]],
    ['x^3 - 6x^2 + 11x - 6', -Infinity, Infinity, [1, 2, 3]],
    ['x^3 - 6x^2 + 11x - 6', 1, 3, [2]],
    ['(x - 5)^2 * exp(-x)', 0, Infinity, [5]],
    ['exp(x) - 10', -Infinity, Infinity, [Math.LN10]],
    ['ln(x) - 1', 0, Infinity, [Math.E]],
    ['1/(x - 5) + 1', 0, 5, [4]],
    ['1/(x^2 - 2) + 1', 0, Math.SQRT2, [1]],
    ['x^2 + 1', -Infinity, Infinity, []],
  ])('of %s between %d and %d', (text, lo, hi, expected) => {
    expect(roots(formula(text), lo, hi)).toEqual(near(expected))
  })

  test('include a tangency, to the half of the digits that rounding leaves', () => {
    const found = roots(formula('x^2 - 2.2x + 1.21'), 0, Infinity)
    expect([found[0], found.at(-1)]).toEqual(near([1.1, 1.1], 7))
  })

  test('of a cubic multiplied out are those that it was made from', () => {
    fc.assert(
      fc.property(between(-9, 9), between(0.01, 5), between(0.01, 5), (a, gap, nextGap) => {
        const [b, c] = [a + gap, a + gap + nextGap]
        const values = { s: a + b + c, t: a * b + b * c + a * c, p: a * b * c }
        expect(roots(formula('x^3 - s*x^2 + t*x - p', values), -Infinity, Infinity)).toEqual(
          near([a, b, c], 7),
        )
      }),
      runs(100),
    )
  })
})

test.each([
  ['3q', true],
  ['q^1.5 + exp(q)', true],
  ['q*ln(q)', true],
  ['-sqrt(q)', true],
  ['abs(0.1q - 0.7) + max(3q - 1, 0)', true],
  ['max(q^2 - 2, 0)', true],
  ['if(q <= 0.3, q^2/2, 0.3(q - 0.15))', true],
  ['q^4 - 4q^3 + 7q^2', true],
  ['q^4 - 4q^3 + 5.99q^2', false],
  ['ln(1 + q)', false],
  ['min(2q, q + 1)', false],
  ['q + if(q > 0, 1, 0)', false],
  ['q + if(q > 4, -1e-6, 0)', false],
  ['q^2 + exp(-((q - 7)*1e6)^2)/1e9', false],
])('the convexity of %s is %s', (text, convex) => {
  expect(isConvex(cost(text))).toBe(convex)
})

describe('the integral', () => {
  test.each([
    ['100 - Q', 40, 3200],
    ['(5000/Q)^(1/1.1)', 200, 11 * 5000 ** (1 / 1.1) * 200 ** (1 / 11)],
    ['100*exp(-Q/50)', 1e6, 5000],
    ['30*ln(200/Q)', 200, 6000],
    ['100 - Q/2 - 2*max(Q - 80, 0)', 100, 7100],
    ['if(Q < 1, 5, 2)', 3, 9],
    ['min(1e6, Q^-2)', 1e6, 2000 - 1e-6],
    ['min(1, exp(1 - Q))', 1e9, 2],
  ])('of %s up to %d', (text, hi, area) => {
    expect(integral(curveOf(formula(text), 0, hi)) / area).toBeCloseTo(1, 10)
  })

  test.each([
    ['1/Q', Infinity],
    ['Q^-1.5', Infinity],
    ['Q^-8', Infinity],
    ['sqrt((Q - 2)(Q - 3))', NaN],
  ])('of %s is %d', (text, area) => {
    expect(integral(curveOf(formula(text), 0, 5))).toBe(area)
  })
})
