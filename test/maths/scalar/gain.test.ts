import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { minus, plus, substitute, times } from '../../../src/maths/formula/build.ts'
import { compile } from '../../../src/maths/formula/compile.ts'
import { enclose } from '../../../src/maths/formula/enclose.ts'
import { exactly } from '../../../src/maths/formula/interval.ts'
import { constant, X } from '../../../src/maths/formula/tree.ts'
import { COST_TEMPLATES, DEMAND_TEMPLATES } from '../../../src/games/cournot/templates.ts'
import { curveOf } from '../../../src/maths/scalar/curve.ts'
import { largestGain } from '../../../src/maths/scalar/gain.ts'
import { globalMinimum, provenMinimum } from '../../../src/maths/scalar/minimum.ts'
import { TooIntricate } from '../../../src/maths/scalar/roots.ts'
import { anyFormula, between, formula, powerOfTen, runs } from '../formula/formulas.ts'
import { anyCost, blur, bruteMinimum, bruteOver, lowerValue } from './brute.ts'

const ALLOWANCE = { fixed: 1e-9, perUnit: 1e-11 }
const all = (curve, center = 0) => ({ center, slope: 0, stiffness: 0, from: curve.lo, to: curve.hi })
const gainOf = (text, current, lo = 0, hi = Infinity, slope = 0) =>
  largestGain({ curve: curveOf(formula(text), lo, hi), slope, current }, ALLOWANCE, 1)

describe('the proven minimum', () => {
  test('is never beaten by brute force, and its value is reached', () => {
    fc.assert(
      fc.property(anyCost, between(2.1, 6.9), between(-2, 2), (sample, center, slope) => {
        const { text, f, unit, money, range } = sample
        const curve = curveOf(formula(text), range[0] * unit, range[1] * unit)
        center += 1.234e-7
        const question = { ...all(curve, center * unit), slope: (slope * money) / unit }
        const { argument, value, lowerBound } = provenMinimum(curve, question, 1e-9 * money)
        const change = (u) => f(u) - f(center) + slope * (u - center)
        const { x, value: least } = bruteOver(change, sample)
        const rounding = 1e-11 * (1 + Math.abs(least)) + blur(change, x) + blur(change, center)
        expect(lowerBound / money).toBeLessThan(least + rounding)
        const reached = lowerValue(change, argument / unit)
        expect(reached).toBeLessThan(value / money + rounding + 1e-12 * Math.abs(reached))
        expect(reached).toBeLessThan(least + 2e-9 + 4 * rounding)
      }),
      runs(300),
    )
  })

  test('bounds random formulas, with their poles and holes', () => {
    const ranges = fc.constantFrom([0, 10], [-4, 4], [0, Infinity], [-Infinity, Infinity])
    fc.assert(
      fc.property(anyFormula(3), ranges, between(0.0123, 3.9871), (text, [lo, hi], center) => {
        const tree = formula(text)
        const f = compile(tree)
        const value = (x) => enclose(tree, [exactly(x)])
        fc.pre(Math.abs(f(center)) < 1e6)
        let curve
        try {
          curve = curveOf(tree, lo, hi)
        } catch (error) {
          fc.pre(!(error instanceof TooIntricate))
          throw error
        }
        const { lowerBound } = provenMinimum(curve, all(curve, center), 1e-6)
        for (let k = 0; k < 200; k++) {
          const x = Math.max(lo, -30) + ((k + 0.377) / 200) * (Math.min(hi, 30) - Math.max(lo, -30))
          if (Math.abs(f(x)) < 1e6)
            expect(lowerBound).toBeLessThanOrEqual(value(x).hi - value(center).lo + 1e-9)
        }
      }),
      runs(150),
    )
  })
})

describe.each(DEMAND_TEMPLATES)('under $name demand', (demand) => {
  test.each(COST_TEMPLATES)(
    'with the cost $name, the best reply is proved and a worse one refuted',
    (cost) => {
      const others = fc.oneof(between(1, 150), fc.constant(0))
      const unit = powerOfTen(-6, 6)
      fc.assert(
        fc.property(others, between(0.3, 2), unit, unit, (others, dearness, unit, money) => {
          const rescaled = (tree, factor, offset) =>
            times(
              constant(factor),
              substitute(tree, () => plus(constant(offset), times(constant(1 / unit), X))),
            )
          const price = rescaled(formula(demand.formula, demand.parameters), money / unit, others)
          const outlay = formula(cost.formula, { ...cost.parameters, ...cost.firmParameters })
          const loss = minus(rescaled(outlay, money * dearness, 0), times(price, X))
          const curve = curveOf(loss, 0, Infinity)
          const best = globalMinimum(curve, all(curve)).argument
          const gainAt = (current) => {
            const now = Math.abs(compile(price)(current))
            const allowance = { fixed: 1e-9 * now * current, perUnit: 1e-11 * now }
            return largestGain({ curve, slope: 0, current }, allowance, current)
          }
          const f = compile(loss)
          expect((f(best) - bruteMinimum(f, 0, 1000 * unit).value) / money).toBeLessThan(1e-9)
          expect(gainAt(best).status).toBe('none')

          const worse = 1.01 * best + 0.1 * unit
          const { status, found, bound } = gainAt(worse)
          expect(status).toBe('found')
          for (const gain of [found, bound]) expect(gain / (f(worse) - f(best))).toBeCloseTo(1, 2)
        }),
        runs(8),
      )
    },
  )
})

describe('the largest gain', () => {
  test.each([
    ['a narrow dip', '(q - 1)^2 - 2000*exp(-((q - 40.123)*1e8)^2)', 2000 - 39.123 ** 2],
    ['a single point', '(q - 1)^2 - if(abs(q - 3) > 0, 0, 5)', 1],
    ['a dip far away', 'min((q - 1)^2, abs(q - 1e9) - 3)', 3],
    ['shutting down', '(q - 1)^2 + if(q > 0, 1.001, 0)', 0.001],
    ['a step just beside the point', '(q - 1)^2 - if(q > 1.000000001, 1, 0)', 1],
  ])('finds %s', (_, text, gain) => {
    const { status, found, bound } = gainOf(text, 1)
    expect(status).toBe('found')
    expect(found).toBeCloseTo(gain, 3)
    expect(bound).toBeGreaterThanOrEqual(found)
  })

  test.each([
    ['-q', 0, Infinity],
    ['q^2 - q^3/1e9', 0, Infinity],
    ['ln(q)', 0, 2],
    ['1/(q - 5)', 0, 5],
    ['1/(q^2 - 2)', 0, 5],
  ])('is unbounded for %s on [%d, %d]', (text, lo, hi) => {
    expect(gainOf(text, 1, lo, hi)).toMatchObject({ status: 'found', unbounded: true, bound: Infinity })
    const curve = curveOf(formula(text), lo, hi)
    expect(globalMinimum(curve, all(curve)).unbounded).toBe(true)
  })

  test('is not unbounded at a pole that rises', () => {
    const curve = curveOf(formula('-1/(q - 5)'), 0, 5)
    expect(globalMinimum(curve, all(curve))).toMatchObject({ argument: 0, unbounded: false })
  })

  test('allows a tiny slope on an unbounded side, and says within what radius it is bounded', () => {
    const gain = gainOf('10q', 3, 0, Infinity, -10 - 1e-12)
    expect(gain).toMatchObject({ status: 'none', radius: 30, unbounded: false })
    expect(gain.bound).toSatisfy((bound) => bound >= 30e-12 && bound < 32e-12)
    expect(gainOf('10q', 3, 0, Infinity, -10 - 1e-10).status).toBe('found')
  })

  test('is proved beside a sunk cost that dwarfs the allowance', () => {
    expect(gainOf('1e12 + (q - 1)^2', 1).status).toBe('none')
    expect(gainOf('1e12 + (q - 1)^2', 1.001).status).not.toBe('none')
  })

  test.each(['ln(q - 2)', 'ln(-1 - q)'])('is unknown from a point where %s is undefined', (text) => {
    expect(gainOf(text, 1).status).toBe('unknown')
  })
})
