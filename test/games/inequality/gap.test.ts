import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { runs } from '../../maths/formula/formulas.ts'
import { expectDigits, inequality } from '../../models.ts'

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10)
const pair = (each) => fc.tuple(each, each)
const IDENTITY = [
  [1, 0],
  [0, 1],
]

test('the gap on a box or a ball, cut or not, is never below what a grid finds', () => {
  const problems = fc.record({
    curvatures: pair(tenths(-2, 2)),
    offset: pair(tenths(-3, 3)),
    x: pair(tenths(-0.7, 0.7)),
    onBall: fc.boolean(),
    cut: fc.option(fc.record({ coefficients: pair(tenths(-1, 1)), room: tenths(0, 1) })),
  })
  const property = fc.property(problems, ({ curvatures, offset, x, onBall, cut }) => {
    const use = (y) => cut.coefficients[0] * y[0] + cut.coefficients[1] * y[1]
    const model = inequality(
      curvatures.map((k) => ({ cost: `(${k})*x^2`, ...(!onBall && { min: -1, max: 1 }) })),
      { matrix: IDENTITY, offset },
      {
        ...(onBall && { ball: { radius: 1 } }),
        ...(cut && {
          constraints: [{ name: 'Cut', coefficients: cut.coefficients, limit: use(x) + cut.room }],
        }),
      },
    )
    let most = 0
    for (let i = -100; i <= 100; i++) {
      for (let j = -100; j <= 100; j++) {
        const y = [i / 100, j / 100]
        if ((onBall && Math.hypot(...y) > 1) || (cut && use(y) > use(x) + cut.room)) continue
        const term = (k) => (x[k] + offset[k]) * (x[k] - y[k]) + curvatures[k] * (x[k] ** 2 - y[k] ** 2)
        most = Math.max(most, term(0) + term(1))
      }
    }
    const { gap, verdict, deviation } = verify({ model, point: x })
    expect(gap).toBeGreaterThanOrEqual(most - 1e-12)
    if (most > 1e-6) expect(verdict).not.toBe('equilibrium')
    if (deviation) expect(deviation.gain).toBeLessThan(most + 0.2)
    if (!(onBall && cut)) expect(gap).toBeLessThan(most + 0.2)
  })
  fc.assert(property, runs(60))
})

describe.each(['auto', 'adaptive', 'fixed', 'paper'])('%s solves', (method) => {
  const free = [{}, {}]
  const toward = (point) => ({ matrix: IDENTITY, offset: point.map((x) => -x) })
  const line = { constraints: [{ name: 'Line', coefficients: [1, 1], limit: 1 }] }
  test.each([
    [
      'a plain inequality, h = 0',
      inequality(free, {
        matrix: [
          [2, 1],
          [1, 3],
        ],
        offset: [-4, -7],
      }),
      [1, 2],
    ],
    [
      'a rotation, which is monotone and no more',
      inequality(free, {
        matrix: [
          [0, 1],
          [-1, 0],
        ],
        offset: [-2, 3],
      }),
      [3, 2],
    ],
    [
      'a minimum, T = 0',
      inequality([{ cost: '(x - 3)^2' }, { cost: 'abs(x + 2)' }], { formulas: [0, 0] }),
      [3, -2],
    ],
    ['a solution at zero', inequality([{ min: -1, max: 2 }, { cost: 'x^2' }], toward([0, 0])), [0, 0]],
    ['a solution with one entry at zero', inequality([{ min: -1, max: 2 }, {}], toward([0, 5])), [0, 5]],
    ['a projection on a ball', inequality(free, toward([3, 4]), { ball: { radius: 1 } }), [0.6, 0.8]],
    ['a projection on a half-plane', inequality(free, toward([3, 2]), line), [1, 0]],
    [
      'a projection on both',
      inequality(free, toward([3, 2]), { ...line, ball: { radius: 1, center: [0, 1] } }),
      [Math.SQRT1_2, 1 - Math.SQRT1_2],
    ],
  ])('%s', async (_, model, point) => {
    const result = await solve({ model, settings: { method } })
    expect(result).toMatchObject({ stop: 'converged', verdict: 'equilibrium' })
    expectDigits(result.point, point)
  })
})

test('auto goes on from a resting point that is no solution', async () => {
  // h has a shallow well at 1 and a deep one at −3.
  const model = inequality([{ cost: 'min(50*(x - 1)^2, 50*(x + 3)^2 - 1)', min: -4, max: 4 }], {
    formulas: ['0'],
  })
  expect((await solve({ model, settings: { method: 'adaptive', start: [1] } })).verdict).toBe(
    'not-equilibrium',
  )
  expectDigits((await solve({ model, settings: { start: [1] } })).point, [-3])
})

test('a tiny solution is not mistaken for zero, nor a huge force for a licence', () => {
  expect(verify({ model: inequality([{}], { matrix: [[1]], offset: [-1e-20] }), point: [0] }).verdict).toBe(
    'not-equilibrium',
  )
  const model = inequality([{ min: 1 }, { min: 0, max: 2 }], { formulas: ['1e15', 'x2 - 1'] })
  expect(verify({ model, point: [1, 1.01] }).verdict).toBe('not-equilibrium')
})

test('an inequality with no solution diverges, and says that the gap is infinite', async () => {
  const result = await solve({ model: inequality([{}], { formulas: ['1'] }) })
  expect(result).toMatchObject({ stop: 'diverged', verdict: 'not-equilibrium', gap: null })
})

test('auto finds a solution on a constraint that no shadow price supports', async () => {
  const constraints = [{ name: 'Half', coefficients: [1], limit: 0.5 }]
  const result = await solve({
    model: inequality([{ cost: '-x^2 - x', min: 0, max: 1 }], { matrix: [[1]] }, { constraints }),
  })
  expect(result.verdict).toBe('equilibrium')
  expectDigits(result.point, [0.5])
})

describe('a large variable does not cover for a small one', () => {
  const large = { min: 0, max: 2e6 }
  const formulas = ['x1 - 1e6', 'x2 - 5']
  const idle = { constraints: [{ name: 'Idle', coefficients: [1, 1], limit: 1e7 }] }
  test.each([
    ['on a box', inequality([large, { min: 0, max: 10 }], { formulas }), [1e6, 0]],
    ['under a constraint', inequality([large, { min: 0, max: 10 }], { formulas }, idle), [1e6, 0]],
    [
      'beside a zero',
      inequality(
        [
          { min: 0, max: 1e9 },
          { min: -1, max: 1 },
        ],
        { formulas: ['x1 - 5', 'x2'] },
      ),
      [5, 0.3],
    ],
    ['by a generous bound', inequality([{ min: 0, max: 1e12 }], { formulas: ['x1'] }), [100]],
    [
      'on a ball far from the origin',
      inequality([{}, {}], { formulas: ['x1 - 1e6', 'x2'] }, { ball: { radius: 1, center: [1e6, 0] } }),
      [1e6, 1],
    ],
  ])('%s', (_, model, point) => {
    expect(verify({ model, point }).verdict).toBe('not-equilibrium')
  })

  test('so an inequality with no solution is given none', async () => {
    const model = inequality([large, { min: 0, max: 10, cost: 'if(x > 0, 20, 0)' }], { formulas })
    expect((await solve({ model })).verdict).toBe('not-equilibrium')
  })
})

test.each(['auto', 'adaptive'])('%s gives each of two unlike variables its own digits', async (method) => {
  const result = await solve({
    model: inequality([{}, {}], { formulas: ['1000*x1 + 1', 'x2 + 2000'] }),
    settings: { method },
  })
  expect(result.verdict).toBe('equilibrium')
  expectDigits([result.point[0] / -0.001, result.point[1] / -2000], [1, 1], 10)
})

test('auto solves a system that is nearly singular', async () => {
  const result = await solve({
    model: inequality([{}, {}], {
      matrix: [
        [1, 0.9999],
        [0.9999, 1],
      ],
      offset: [1, 2],
    }),
  })
  expect(result.verdict).toBe('equilibrium')
  expectDigits(
    result.point,
    [0.9998, -1.0001].map((x) => x / (1 - 0.9999 ** 2)),
  )
})
