import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { operatorAt } from '../../../src/methods/problem/inequality.ts'
import { brokenLimit } from '../../../src/methods/problem/limits.ts'
import { checkAssumptions } from '../../../src/studies/paper/check.ts'
import { prepare } from '../../../src/model/prepare.ts'
import { compileOfMany } from '../../../src/maths/formula/compile.ts'
import { formulasOf } from '../../../src/studies/paper/assumptions/operator.ts'
import { proxConvexityOf } from '../../../src/studies/paper/assumptions/prox-convexity.ts'
import { samplesOf } from '../../../src/studies/paper/assumptions/samples.ts'
import { PRESETS, settingsOf } from '../../../src/studies/paper/report/presets.ts'
import { COUNTEREXAMPLE_RUN, example, inequality, market } from './models.ts'

async function check(model, settings = {}) {
  const report = await checkAssumptions({ model, settings })
  const byId = Object.fromEntries(report.assumptions.map((each) => [each.id, each]))
  return {
    ...report,
    ...byId,
    statuses: Object.fromEntries(report.assumptions.map(({ id, status }) => [id, status])),
  }
}
const one = (row, formula) => inequality([row], { formulas: [formula] })
const upTo = (max) => ({ alphas: { min: 0, max: expect.closeTo(max, 5) }, isExact: true })
const ONLY_ONE = { alphas: { min: 1, max: 1 }, isExact: true }

test('the counterexample meets every assumption, and fails (2.8) only outside K', async () => {
  const report = await check(example('paper-counterexample'), COUNTEREXAMPLE_RUN)
  expect(report.statuses).toEqual({
    A1: 'holds',
    A2: 'holds',
    'A2-run': 'fails',
    A3: 'holds',
    A4: 'holds',
    '3.12': 'holds',
    step: 'holds',
  })
  // z = 0 − 2.5/2, and h(1) − h(0) − 2 (1 + 1.25)(0 − 1) = 2.5.
  expect(report['A2-run'].witness).toMatchObject({
    iteration: 1,
    argument: [-1.25],
    prox: [1],
    point: [0],
    excess: expect.closeTo(2.5, 9),
  })
})

describe('A1', () => {
  test('is exact for a matrix, and for a market with linear demand', async () => {
    const shear = inequality([{}, {}], {
      matrix: [
        [1, 1],
        [0, 1],
      ],
    })
    expect((await check(shear)).lipschitz).toEqual({
      value: expect.closeTo((1 + Math.sqrt(5)) / 2, 12),
      isExact: true,
    })
    const three = market('100 - 2*Q', Array(3).fill({ cost: 'q' }))
    expect((await check(three)).lipschitz).toEqual({ value: expect.closeTo(8, 9), isExact: true })
  })

  test('holds by enclosure on a bounded K, with L called an estimate', async () => {
    const model = one({ min: -1, max: 2 }, 'x1^3')
    const report = await check(model, { step: 0.05 })
    expect(report).toMatchObject({
      lipschitz: { value: expect.closeTo(12, 3), isExact: false },
      statuses: { A1: 'holds', step: 'holds' },
    })
    expect(report.A1.evidence).toContain('estimated')
    expect((await check(model, { step: 0.07 })).statuses.step).toBe('fails')
  })

  test.each([
    ['undefined', example('five-firms')],
    ['undefined', one({ min: -1, max: 9 }, 'sqrt(x1)')],
    ['steepens', one({ min: 0 }, 'x1^3')],
    ['jump', one({ min: 0, max: 2 }, 'if(x1 < 0.7, x1, x1 + 1)')],
    ['jump', market('min(100 - Q, 130 - 2*Q)', [{ cost: 'q', max: 60 }])],
  ])('fails where T is of the kind "%s"', async (kind, model) => {
    expect(await check(model)).toMatchObject({
      lipschitz: null,
      A1: { status: 'fails', witness: { kind } },
      step: { status: 'fails' },
    })
  })

  test.each([
    'x1 + sqrt(abs(x1 - 0.123456))',
    'x1 + 1e-12/(x1 - 0.123456)',
    'x1 + if(abs(x1 - 0.3) < 1e-9, 1, 0)',
  ])('does not hold for %s, whose fault the samples miss', async (formula) => {
    const { statuses } = await check(one({ min: 0, max: 1 }, formula), { step: 1e-9, maxIterations: 5 })
    expect([statuses.A1, statuses.step]).not.toContain('holds')
  })

  test.each(['five-firms', 'three-regions', 'differentiated', 'taxes', 'competitive-fringe'])(
    'reads the same T for %s as the methods do',
    (id) => {
      const industry = prepare(example(id))
      const entries = formulasOf(industry).map(compileOfMany)
      const x = industry.start.map((value, i) => value * (1 + i / 7))
      expect(entries.map((entry) => entry(x))).toEqual(
        [...operatorAt(industry, x)].map((value) => expect.closeTo(value, 9)),
      )
    },
  )
})

describe('A2', () => {
  test('gives the ranges of the five companies, of which only α = 1 serves all', async () => {
    const report = await check(example('paper-five-companies'), { alpha: 1 })
    // Each nonconvex cost has one prox on all of K, and its chord to the far end sets the limit.
    expect(report.costs).toMatchObject([upTo(1.5), ONLY_ONE, upTo(5 + Math.log(21 / 11)), ONLY_ONE, upTo(2)])
    expect(report).toMatchObject({ allCosts: ONLY_ONE, statuses: { A2: 'holds', '3.12': 'fails' } })
  })

  test('is checked for λαh under Remark 3.6', async () => {
    const toy = await check(example('paper-toy'), settingsOf(PRESETS[0]))
    expect(toy).toMatchObject({
      weight: expect.closeTo(1 / Math.sqrt(5), 12),
      costs: [upTo(2 / Math.sqrt(5))],
      statuses: { A2: 'holds' },
    })
    const companies = await check(example('paper-five-companies'), settingsOf(PRESETS[0]))
    expect(companies.statuses).toMatchObject({ A2: 'fails', 'A2-run': 'fails', step: 'holds' })
  })

  test.each([
    ['a fixed cost', example('fixed-cost-50'), { alphas: null }],
    ['a concave h on a ball', example('paper-no-solution'), { alphas: null }],
    ['a cost with no prox', one({ cost: '-x^2' }, 'x1'), { alphas: null }],
    [
      'a narrow dip',
      one({ min: 0, max: 1, cost: 'x^2 - if(abs(x - 0.7) < 1e-7, 0.3, 0)' }, 'x1'),
      { alphas: null },
    ],
    ['h = 0', example('kojima-shindo'), { alphas: { min: 0, max: null }, isExact: true }],
    ['costs in large units', example('large-units'), ONLY_ONE],
    ['plants with several markets', example('three-regions'), ONLY_ONE],
    [
      'a convex h on a ball',
      inequality([{ cost: 'x^2' }, {}], { formulas: ['x1', 'x2'] }, { ball: { radius: 2 } }),
      ONLY_ONE,
    ],
  ])('has the right range for %s', async (_, model, range) => {
    expect((await check(model, { maxIterations: 5 })).allCosts).toMatchObject(range)
  })

  test('does not hold where the step of the prox is lost in rounding', async () => {
    const { statuses } = await check(one({ min: 0, max: 1e9, cost: '1e-9*x' }, '1e-18*x1'), { alpha: 2 })
    expect([statuses.A2, statuses['A2-run']]).not.toContain('holds')
  })

  test('agrees with brute force on cubic costs with a kink', () => {
    const grid = (count) => Array.from({ length: count + 1 }, (_, k) => (2 * k) / count)
    const fine = grid(4000)
    const tenths = (most) => fc.integer({ min: -10 * most, max: 10 * most }).map((k) => k / 10)
    const seen = { holds: 0, fails: 0, 'not-refuted': 0 }
    const property = fc.property(
      tenths(1),
      tenths(2),
      tenths(6),
      tenths(1),
      fc.constantFrom(0.4, 1, 1, 2.5),
      fc.constantFrom(0.3, 1),
      (a, b, c, d, alpha, weight) => {
        const h = (x) => ((a * x + b) * x + c) * x + d * Math.abs(x - 0.5)
        const cost = `(${a})*x^3 + (${b})*x^2 + (${c})*x + (${d})*abs(x - 0.5)`
        const [{ status, witness, range, isExact }] = proxConvexityOf(
          prepare(one({ min: 0, max: 2, cost }, 'x1')),
          { weight, alpha },
        )
        const excess = (z, p, x) => weight * (h(p) - h(x)) - alpha * (p - z) * (x - p)
        const proxValue = (z, y) => weight * h(y) + ((y - z) * (y - z)) / 2
        const proxOf = (z) => {
          let [best, least] = [0, Infinity]
          for (const y of fine) {
            const value = proxValue(z, y)
            if (value < least) [best, least] = [y, value]
          }
          return best
        }
        seen[status]++
        if (isExact && status !== 'not-refuted')
          expect(status === 'holds').toBe(alpha >= range.lo && alpha <= range.hi)
        if (status === 'fails') {
          const [[z], [p], [x]] = [witness.argument, witness.prox, witness.point]
          expect(proxValue(z, p)).toBeLessThanOrEqual(proxValue(z, proxOf(z)) + 1e-12)
          expect(excess(z, p, x)).toBeCloseTo(witness.excess, 9)
          expect(witness.excess).toBeGreaterThan(0)
          return
        }
        // The grid places the prox to 1/4000, which moves the excess by up to a few thousandths.
        for (const z of grid(20)) {
          const p = proxOf(z)
          expect(Math.max(...grid(100).map((x) => excess(z, p, x)))).toBeLessThan(5e-3)
        }
      },
    )
    fc.assert(property, { seed: 28, numRuns: 150 })
    expect(Math.min(seen.holds, seen.fails)).toBeGreaterThan(30)
  })
})

describe('A3', () => {
  test.each([
    [
      'a rotation',
      inequality([{}, {}], {
        matrix: [
          [0, 1],
          [-1, 0],
        ],
      }),
    ],
    ['a cube', one({}, 'x1^3 + x1')],
    ['linear demand', example('differentiated')],
  ])('holds for %s, which is monotone', async (_, model) => {
    expect((await check(model)).A3).toMatchObject({
      status: 'holds',
      evidence: expect.stringContaining('monotone'),
    })
  })

  test('fails for Kojima-Shindo, at a y that shows it', async () => {
    const model = example('kojima-shindo')
    const { A3, A4 } = await check(model, { maxIterations: 5 })
    expect(A4.evidence).toContain('(1, 0, 3, 0)')
    const y = Float64Array.from(A3.witness.point)
    const value = operatorAt(prepare(model), y).reduce((sum, t, i) => sum + t * (y[i] - [1, 0, 3, 0][i]), 0)
    expect(A3).toMatchObject({ status: 'fails', witness: { value: expect.closeTo(value, 7) } })
    expect(value).toBeLessThan(0)
  })

  test('is only not refuted where it is true but T is not monotone', async () => {
    const { A3 } = await check(one({ min: -5, max: 5 }, 'x1/(1 + x1^2)'), { start: [1] })
    expect(A3).toMatchObject({ status: 'not-refuted', evidence: expect.stringMatching(/\d+ points/) })
  })
})

describe('A4', () => {
  test('fails for Remark 3.2, on the ball and on an interval', async () => {
    expect((await check(example('paper-no-solution'), { maxIterations: 5 })).statuses.A4).toBe('fails')
    expect(
      (await check(one({ min: -1, max: 1, cost: '-x^2' }, 'x1'), { maxIterations: 5 })).statuses.A4,
    ).toBe('fails')
  })

  test('does not take the equilibrium of a nonconvex market for a solution of the inequality', async () => {
    expect((await check(example('economies-of-scale'))).statuses.A4).toBe('fails')
    expect((await check(example('river-basin'))).statuses.A4).toBe('holds')
  })

  test('is not refuted on an unbounded K where no solution is found', async () => {
    expect((await check(one({}, '1'), { maxIterations: 5 })).statuses.A4).toBe('not-refuted')
  })
})

test('linear constraints with a nonconvex cost are checked without a run', async () => {
  const constraints = [{ name: 'Cap', coefficients: [1], limit: 1.5 }]
  const report = await check({ ...example('paper-toy'), constraints })
  expect(report).toMatchObject({
    statuses: { 'A2-run': 'not-refuted', A4: 'holds' },
    notes: [expect.stringContaining('not run')],
  })
})

test.each(['paper-five-companies', 'paper-no-solution', 'three-regions'])(
  'the samples of %s lie in K',
  (id) => {
    const prepared = prepare(example(id))
    expect(samplesOf(prepared, 200).map((x) => brokenLimit(prepared, x))).toEqual(Array(200).fill(null))
  },
)

test('past the first 200 costs, a convex one is read off its slope, with the same answer', async () => {
  const firms = Array.from({ length: 202 }, (_, i) => ({ name: `F${i}`, ...(i % 200 === 1 && { max: 1 }) }))
  const markets = [{ name: 'Market', price: '100 - Q' }]
  const model = { format: 1, kind: 'market', name: 'Many', cost: '10*q + q^2', markets, firms }
  for (const alpha of [1, 2]) {
    const { costs } = await checkAssumptions({ model, settings: { step: 1 / alpha, alpha } })
    const answers = costs.map(({ alphas, isExact, status }) => ({ alphas, isExact, status }))
    expect(answers.slice(200)).toEqual(answers.slice(0, 2))
  }
})
