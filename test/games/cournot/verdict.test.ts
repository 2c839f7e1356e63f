import { describe, expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { example, expectDigits, market } from '../../models.ts'

describe('a false equilibrium is refuted', () => {
  test.each([
    [
      'a discount narrower than any grid',
      market('100 - Q', ['10*q - 3000*max(0, 1 - 1e7*abs(q - 71.3))']),
      [45],
    ],
    ['a gain hidden under a vast sunk cost', market('100 - Q', ['1e11 + 10*q']), [44.9]],
    ['a thin margin on a vast price', market('1e6 + 90 - Q', ['1e6*q']), [44]],
    [
      'a small firm beside a giant',
      market('1e6 - Q', [{ cost: '0', min: 999_990, max: 999_990 }, '0']),
      [999_990, 4],
    ],
    ['an empty market with an infinite price', market('100/sqrt(Q)', ['q', 'q']), [0, 0]],
    ['price takers in that market', market('100/sqrt(Q)', [{ cost: 'q', conduct: 0 }]), [0]],
    [
      'a price taker a millionth above its cost',
      market('100 - Q', [{ cost: '10*q', conduct: 0 }]),
      [89.99999],
    ],
    ['a second peak far away', market('max(100 - Q, 11 - Q/1e5)', ['10*q']), [45]],
    ['output beyond capacity', market('100 - Q', [{ cost: '10*q', max: 40 }]), [45]],
    ['a total at which there is no price', market('sqrt(100 - Q)', ['0', '0']), [200, 200]],
  ])('%s', (_, model, point) => {
    expect(verify({ model, point }).verdict).toBe('not-equilibrium')
  })
})

test('the verdict names the firm, its move and its gain', () => {
  const words = (id, point) => verify({ model: example(id), point }).explanation
  expect(words('fixed-cost-50', [6, 6])).toBe('A gains 14 by shutting down.')
  expect(words('fixed-cost-50', [0, 0])).toBe('A gains 31 by entering with an output of 9.')
  expect(words('priced-out', [50, 0])).toBe('A gains 25 by cutting its output from 50 to 45.')
})

test('price takers with a constant cost are accepted within a stated radius and slope', async () => {
  const result = await solve({
    model: market('100 - Q/3', [{ cost: '10.1*q', conduct: 0 }]),
    settings: { method: 'adaptive', start: [1] },
  })
  expect(result.verdict).toBe('equilibrium')
  expectDigits(result.point, [269.7])
  expect(result.unboundedSide.slope).toBeLessThan(1e-8)
  expect(result.gap).toBeLessThanOrEqual(result.unboundedSide.radius * result.unboundedSide.slope)
})

test('any split of a binding quota is an equilibrium, and only one is variational', () => {
  const model = market('100 - Q', ['10*q', '10*q'], { constraints: [{ name: 'Quota', limit: 40 }] })
  expect(verify({ model, point: [15, 25] })).toMatchObject({ verdict: 'equilibrium', variational: false })
  const even = verify({ model, point: [20, 20] })
  expect(even).toMatchObject({ verdict: 'equilibrium', variational: true })
  expectDigits([even.constraints[0].shadowPrice], [30])
  expect(verify({ model, point: [21, 20] }).reason).toContain('Quota')
})

describe('awkward markets are solved', () => {
  test.each([
    ['nobody produces', market('10 - Q', ['20*q', '30*q']), [0, 0]],
    ['a monopolist under isoelastic demand', market('100/sqrt(Q)', ['5*q']), [100]],
    ['costs of zero', market('90 - Q', ['0', '0']), [30, 30]],
    ['demand that ends', market('sqrt(100 - Q)', ['0']), [200 / 3]],
    ['a price that stops at zero', market('max(0, 100 - Q)', ['10*q', '10*q']), [30, 30]],
    ['a step in demand', market('if(Q <= 30, 50, 12)', [{ cost: '10*q', max: 100 }]), [30]],
    [
      'conduct of a half',
      market(
        '100 - Q',
        [0, 1].map(() => ({ cost: '10*q', conduct: 0.5 })),
      ),
      [36, 36],
    ],
    ['a must-run plant', market('100 - Q', [{ cost: '95*q', min: 20 }, '10*q']), [20, 35]],
    ['a cost with an infinite slope at zero', market('10 - Q', ['q*ln(q) + 7*q']), [1]],
    ['a fixed price', market('55', ['q^2/2']), [55]],
    [
      'a fixed cost that keeps everyone out of an infinite price',
      market('ln(10/Q)', ['if(q > 0, 50, 0)']),
      [0],
    ],
  ])('%s', async (_, model, point) => {
    const result = await solve({ model })
    expect(result).toMatchObject({ stop: 'converged', verdict: 'equilibrium' })
    expectDigits(result.point, point)
  })
})

describe('where profit has no maximum', () => {
  test.each([
    ['a fixed price above cost', market('55', ['q^2', '10*q'])],
    [
      'a cost that falls faster than the price',
      market('100 - Q', [{ cost: '10*q', max: 5 }, '50*q - 2*q^2']),
    ],
    ['an inelastic monopolist', market('100/Q^2', [{ name: 'B', cost: 'q' }])],
    [
      'a second market with a fixed price',
      market(
        [
          { name: 'N', price: '100 - Q' },
          { name: 'S', price: '20' },
        ],
        ['q^2', '10*q'],
      ),
    ],
  ])('%s ends quickly, and names the firm', async (_, model) => {
    const result = await solve({ model })
    expect(result).toMatchObject({
      stop: 'diverged',
      verdict: 'not-equilibrium',
      gap: null,
      deviation: { who: 'B', unbounded: true },
    })
    expect(result.iterations).toBeLessThan(2000)
  })

  test('a monopolist with unit elasticity is never said to be at rest', async () => {
    for (const method of ['auto', 'adaptive', 'best-reply']) {
      expect(
        (await solve({ model: market('100/Q', ['q']), settings: { method, maxIterations: 3000 } })).verdict,
      ).not.toBe('equilibrium')
    }
  })
})

test('a negative price and a rising demand are put in words', async () => {
  expect((await solve({ model: market('10 - Q', [{ cost: 'q', min: 20 }]) })).warnings).toEqual([
    expect.stringContaining('negative (-10)'),
  ])
  expect((await solve({ model: market('10 + Q', ['2*q^2']) })).warnings).toEqual([
    expect.stringContaining('slopes upward'),
  ])
})
