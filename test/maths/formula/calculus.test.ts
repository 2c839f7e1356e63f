import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bind, difference, substitute } from '../../../src/maths/formula/build.ts'
import { compile, compileOfMany } from '../../../src/maths/formula/compile.ts'
import { derivative } from '../../../src/maths/formula/derivative.ts'
import { enclose } from '../../../src/maths/formula/enclose.ts'
import { encloseOn } from '../../../src/maths/formula/growth.ts'
import { exactly, isBounded } from '../../../src/maths/formula/interval.ts'
import { parseFormula } from '../../../src/maths/formula/parse.ts'
import { constant, contains, variable, X } from '../../../src/maths/formula/tree.ts'
import { anyFormula, between, formula, powerOfTen, runs } from './formulas.ts'

/** No part is infinite, lost to underflow, or a negative number to a power that varies. */
function isRegular(tree, x) {
  return !contains(tree, (node) => {
    const size = Math.abs(compile(node)(x))
    if (!(size < 1e290) || (size > 0 && size < 1e-290)) return true
    if (!['*', '/', '^', 'exp'].includes(node.operator)) return false
    const [a, b = 1] = node.operands.map((operand) => compile(operand)(x))
    if (node.operator === '^' && a <= 0 && node.operands[1].kind !== 'number') return true
    return size === 0 && a !== 0 && b !== 0
  })
}

describe('compiled code', () => {
  test('agrees with folding the formula at a number', () => {
    fc.assert(
      fc.property(anyFormula(3), between(-5, 5), (text, x) => {
        const tree = formula(text)
        fc.pre(isRegular(tree, x))
        expect(compile(tree)(x) + 0).toBe(substitute(tree, () => constant(x)).value + 0)
      }),
      runs(300),
    )
  })

  test('is undefined where a condition is', () => {
    expect([-1, 0.5, 2].map(compile(formula('if(ln(x) < 0, 1, 2)')))).toEqual([NaN, 1, 2])
  })

  test("holds none of the user's text", () => {
    const text = 'process * constructor + Q[`${globalThis.breached = 1}`); //] ^ __proto__ - 98765'
    const f = compile(bind(parseFormula(text), ({ market }) => (market ? X : constant(2))))
    expect(String(f)).not.toMatch(/process|constructor|breached|proto|98765/)
    expect(f(3)).toBe(4 + 9 - 98765)
    expect(() => compile(parseFormula('process'))).toThrow('must be bound')
  })

  test('keeps apart the numbers of formulas of one shape', () => {
    const [f, g] = ['2x + 3', '5x + 7'].map((text) => compile(formula(text)))
    expect([f(1), g(1)]).toEqual([5, 12])
  })
})

describe('derivatives', () => {
  test('agree with central differences, first and second', () => {
    fc.assert(
      fc.property(anyFormula(3), between(-5, 5), fc.boolean(), (text, x, second) => {
        const tree = second ? derivative(formula(text)) : formula(text)
        const f = compile(tree)
        const slope = compile(derivative(tree))(x)
        const quotient = (h) => (f(x + h) - f(x - h)) / (2 * h)
        const scale = Math.abs(slope) + Math.abs(f(x)) + 1
        const bend = Math.abs(f(x + 1e-5) - 2 * f(x) + f(x - 1e-5))
        const rounding = enclose(tree, [exactly(x)])
        fc.pre(bend < 1e-9 * scale && rounding.hi - rounding.lo < 1e-12 * scale && isRegular(tree, x))
        fc.pre(Math.abs(quotient(1e-5) - quotient(2e-5)) < 1e-7 * scale)
        expect(Math.abs(slope - quotient(1e-5))).toBeLessThan(1e-6 * scale)
      }),
      runs(400),
    )
  })

  test('are partial', () => {
    const tree = bind(parseFormula('u^2 * v + ln(v)'), ({ name }) => variable(name === 'u' ? 0 : 1))
    expect([0, 1, 2].map((i) => compileOfMany(derivative(tree, i))([3, 2]))).toEqual([12, 9.5, 0])
  })

  test('of a linear formula are a number', () => {
    expect(derivative(formula('100 - 3(x + 1)/2'))).toEqual(constant(-1.5))
  })
})

test('a difference drops shared terms', () => {
  expect(compile(difference(formula('x^3 - (2 - x)'), formula('5 + x^3')))(1e9)).toBe(1e9 - 7)
})

describe('enclosures', () => {
  const size = fc.oneof(powerOfTen(-2, 2), powerOfTen(-30, 30), fc.constantFrom(0, 1, 2))
  const point = fc.tuple(size, fc.constantFrom(1, 1, -1)).map(([x, sign]) => x * sign)
  const end = fc.oneof({ weight: 3, arbitrary: point }, fc.constantFrom(Infinity, -Infinity))

  test.each([
    ['enclose', (tree, range) => enclose(tree, [range])],
    ['encloseOn', encloseOn],
  ])('%s holds the values of random formulas and their slopes', (_, enclosure) => {
    fc.assert(
      fc.property(anyFormula(3), fc.boolean(), point, end, end, (text, slope, x, a, b) => {
        const tree = slope ? derivative(formula(text)) : formula(text)
        const range = { lo: Math.min(x, a, b), hi: Math.max(x, a, b) }
        const { lo, hi } = enclosure(tree, range)
        fc.pre(isRegular(tree, x))
        // The true value lies in the enclosure at the point, which is only as wide as its rounding.
        const value = enclose(tree, [exactly(x)])
        expect(compile(tree)(x)).toSatisfy((y) => y >= value.lo && y <= value.hi)
        expect(lo).toBeLessThanOrEqual(value.hi)
        expect(hi).toBeGreaterThanOrEqual(value.lo)
      }),
      runs(1000),
    )
  })

  test('find the leading term on an unbounded range', () => {
    expect(encloseOn(formula('x^3 - x^2'), { lo: 2, hi: Infinity }).lo).toBeCloseTo(4, 9)
    expect(encloseOn(formula('x * x^-0.9'), { lo: 0, hi: 1 }).hi).toBeCloseTo(1, 9)
    expect(isBounded(encloseOn(formula('x * exp(-x)'), { lo: 2, hi: Infinity }))).toBe(true)
    expect(isBounded(encloseOn(formula('x * ln(x)'), { lo: 0, hi: 1 }))).toBe(true)
  })

  test.each([
    ['exp(-x) * exp(1.01x)', 1000, Math.exp(10)],
    ['x^4 * x^-5', 1e-90, 1e90],
    ['(x*x*x*x) / x^3 / x', 1e-90, 1],
  ])('do not take an underflow in %s for zero', (text, x, value) => {
    expect(enclose(formula(text), [exactly(x)])).toSatisfy(({ lo, hi }) => lo <= value && value <= hi)
  })
})
