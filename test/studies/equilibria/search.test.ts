import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { findEquilibria } from '../../../src/studies/equilibria/find.ts'
import expected from '../../expected.json' with { type: 'json' }
import { audit } from './audit.ts'
import { equilibriaByEnumeration, isSame, largestGain, NEGLIGIBLE_GAIN } from './independent.ts'
import { entryMarket, randomMarket } from './random-markets.ts'

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../../examples/${name}.json`, import.meta.url), 'utf8'))

/** A firm is its cost, or its whole row. */
const market = (price, firms, taxes = {}) => ({
  format: 1,
  kind: 'market',
  name: 'Market',
  markets: [{ name: 'Market', price, ...taxes }],
  firms: firms.map((firm, i) => ({ name: 'ABCDEFGHI'[i], ...(firm.cost ? firm : { cost: firm }) })),
})

const twice = (firm) => [firm, firm]
const pointsOf = ({ equilibria }) => equilibria.map(({ point }) => point)
const obstaclesOf = ({ doubts }) => doubts.map(({ obstacle }) => obstacle)

function expectSame(found, wanted) {
  expect(found).toHaveLength(wanted.length)
  for (const point of wanted)
    expect(
      found.filter((other) => isSame(point, other)),
      `${point}`,
    ).toHaveLength(1)
}

describe('complete lists', () => {
  const cases = Object.entries(expected).filter(([, { needs }]) => needs === 'nonconvex')
  test.each(cases)('of the example %s', async (name, { equilibria }) => {
    const list = await findEquilibria({ model: example(name) })
    expect(list).toMatchObject({ complete: true, doubts: [], ties: [] })
    expectSame(pointsOf(list), equilibria)
  })

  // Each list follows by hand from the first-order conditions and the profit on entry.
  // prettier-ignore
  test.each([
    ['nobody enters', market('20 - Q', twice('2q + if(q > 0, 100, 0)')), [[0, 0]]],
    ['the highest price equals marginal cost', market('20 - Q', ['20q', '20q', '20q']), [[0, 0, 0]]],
    ['a firm is just priced out', market('20 - Q', ['2q', '11q']), [[9, 0]]],
    ['profit has no maximum', market('10', ['q']), []],
    ['replies run away from an equilibrium', market('100 - Q', twice({ cost: '70q - 0.75q^2', max: 25 })), [[20, 20], [25, 10], [10, 25]]],
    ['there are taxes', market('30 - 1.5Q', twice('q + if(q > 0, 30, 0)'), { salesTax: 0.5, unitTax: 1 }), [[6, 6], [9, 0], [0, 9]]],
    ['a price taker has a constant cost', market('100 - Q', [{ cost: '10q', conduct: 0 }, '5q']), [[85, 5]]],
    ['conduct is above 1', market('100 - Q', twice({ cost: '10q + if(q > 0, 600, 0)', conduct: 2 })), [[22.5, 22.5], [30, 0], [0, 30]]],
    ['outputs are held at their bounds', market('100 - Q', [{ cost: 'q', min: 5, max: 5 }, { cost: 'q', min: 60 }]), [[5, 60]]],
    ['the price is infinite at zero', market('100/Q', Array(3).fill('q + if(q > 0, 15, 0)')), [[25, 25, 0], [25, 0, 25], [0, 25, 25]]],
    ['it is, and there is no room for two', market('100/Q', twice('q + if(q > 0, 30, 0)')), []],
    ['it is, and nobody enters', market('100/sqrt(Q)', twice('q + if(q > 0, 9000, 0)')), [[0, 0]]],
    ['price and marginal cost both tend to zero', market('100*exp(-Q/10)', twice('if(q > 0, 50, 0)')), [[10, 10]]],
    ['a monopoly sits on a kink in demand', market('min(100 - Q, 160 - 3Q)', ['30q']), [[30]]],
    ['a step in demand keeps a cheaper firm out', market('if(Q <= 10, 50, 5)', [{ cost: '10q', min: 10 }, '6q']), [[10, 0]]],
    ['a rebate is 2e-7 wide', market('20 - Q', ['2q - 100*max(0, 1 - abs(q - 2)/1e-7)', '2q']), [[2, 8]]],
    ['outputs are in the billions', market('2e9 - Q', twice('2e8*q + if(q > 0, 5e17, 0)')), [[9e8, 0], [0, 9e8]]],
  ])('where %s', async (_, model, equilibria) => {
    const list = await findEquilibria({ model })
    expect(list).toMatchObject({ complete: true, doubts: [] })
    expectSame(pointsOf(list), equilibria)
  })

  test('of eight firms with fixed costs, the best for welfare first', async () => {
    const entry = entryMarket(8, 1)
    const list = await findEquilibria({ model: entry.model })
    expect(list.complete).toBe(true)
    expectSame(pointsOf(list), equilibriaByEnumeration(entry))
    const welfares = list.equilibria.map(({ welfare }) => welfare)
    expect(welfares).toEqual(welfares.toSorted((a, b) => b - a))
  })

  test('of random markets miss nothing, and hold nothing false', async () => {
    const counts = { complete: 0, empty: 0, several: 0, listed: 0, confirmed: 0 }
    for (let seed = 0; seed < 120; seed++) {
      const { list, falseClaims, missed, confirmed } = await audit(randomMarket(seed))
      expect({ falseClaims, missed }, `seed ${seed}`).toEqual({ falseClaims: [], missed: [] })
      if (!list.complete) continue
      counts.complete++
      counts.listed += list.equilibria.length
      counts.confirmed += confirmed
      if (list.equilibria.length !== 1) counts[list.equilibria.length ? 'several' : 'empty']++
    }
    // The check has teeth only if the lists are proved and varied, and it can find their entries itself.
    expect(counts.complete).toBeGreaterThan(110)
    expect(counts.empty).toBeGreaterThan(0)
    expect(counts.several).toBeGreaterThan(20)
    expect(counts.confirmed).toBeGreaterThan(0.95 * counts.listed)
  }, 120_000)
})

describe('the search says so', () => {
  test('where an equilibrium rests on a tie', async () => {
    const list = await findEquilibria({ model: market('20 - Q', twice('2q + if(q > 0, 36, 0)')) })
    expectSame(pointsOf(list), [
      [6, 6],
      [9, 0],
      [0, 9],
    ])
    expect(list.explanation).toContain('Equilibrium 3 rests on a tie: A is indifferent between 6 and 0.')
  })

  test('where the reaction curves touch', async () => {
    // With B on its reply, A's marginal profit is −0.05 (q − 4)².
    const model = market('20 - Q', [{ cost: '11q - 0.75q^2 + (q - 4)^3/60', max: 8 }, '2q'])
    const list = await findEquilibria({ model })
    expect(list.complete).toBe(false)
    expect(obstaclesOf(list)).toEqual(['tangency'])
    expect(
      pointsOf(list)
        .map(([a]) => a)
        .sort(),
    ).toEqual([0, expect.closeTo(4, 4)])
  })

  test.each([
    ['a kink in demand', market('min(100 - Q, 160 - 3Q)', twice('30q')), 30],
    ['a step in demand', market('if(Q <= 10, 50, 5)', twice({ cost: '10q', max: 8 })), 10],
    ['price takers with one cost', market('100 - Q', twice({ cost: '10q', conduct: 0 })), 90],
    ['reaction curves that coincide', market('100 - Q', twice({ cost: '70q - 0.5q^2', max: 40 })), 30],
  ])('where %s makes a continuum', async (_, model, total) => {
    const list = await findEquilibria({ model })
    expect(list).toMatchObject({ complete: false, headline: expect.stringContaining('others may exist') })
    expect(obstaclesOf(list)).toEqual(['continuum'])
    expect(list.equilibria.length).toBeGreaterThan(1)
    for (const [a, b] of pointsOf(list)) expect(a + b).toBeCloseTo(total, 7)
  })

  test.each([
    ['unbounded', market('100/sqrt(Q)', twice('200*q^0.3'))],
    ['vanishing', market('100/Q', ['q'])],
  ])('where %s outputs cannot be ruled out', async (obstacle, model) => {
    const list = await findEquilibria({ model })
    expect(list).toMatchObject({ complete: false, headline: 'No equilibrium found; one may exist' })
    expect(obstaclesOf(list)).toEqual([obstacle])
  })
})

describe('the search from many starts', () => {
  test('takes over from nine firms on, and repeats with its seed', async () => {
    const entry = entryMarket(9, 1)
    const search = (seed) => findEquilibria({ model: entry.model, starts: 30, seed })
    const list = await search(7)
    expect(list).toMatchObject({ complete: false, beyond: 'firms', starts: 30 })
    expect(list.equilibria.length).toBeGreaterThan(10)
    for (const point of pointsOf(list)) expect(largestGain(entry, point)).toBeLessThan(NEGLIGIBLE_GAIN)
    expect(pointsOf(await search(7))).toEqual(pointsOf(list))
    expect(pointsOf(await search(8))).not.toEqual(pointsOf(list))
  })

  test('finds which plant an owner runs', async () => {
    const model = market('20 - Q', twice({ cost: '2q + if(q > 0, 30, 0)', owner: 'Owner' }))
    const list = await findEquilibria({ model, starts: 20 })
    expect(list).toMatchObject({ complete: false, beyond: 'plants' })
    expectSame(pointsOf(list), [
      [9, 0],
      [0, 9],
    ])
  })

  test('finds both published solutions of the Kojima-Shindo problem', async () => {
    const list = await findEquilibria({ model: example('kojima-shindo'), starts: 60 })
    expectSame(pointsOf(list), expected['kojima-shindo'].equilibria)
  })

  test('lists once the points that differ only in who ships where', async () => {
    const list = await findEquilibria({ model: example('three-regions'), starts: 6 })
    expect(list.equilibria).toHaveLength(1)
    expect(obstaclesOf(list)).toEqual(['division'])
  })
})

test.each([
  ['exhaustive', market('100 - Q', Array(8).fill({ cost: '70q - 0.75q^2', max: 25 })), undefined],
  ['starts', entryMarket(12, 1).model, 1e6],
])('a stopped search (%s) keeps what it found, and is not complete', async (stage, model, starts) => {
  const controller = new AbortController()
  const reports = []
  function onProgress(progress) {
    reports.push(progress)
    if (progress.found > 0) controller.abort()
  }
  const list = await findEquilibria({ model, starts }, { signal: controller.signal, onProgress })
  expect(list).toMatchObject({ complete: false, stopped: true })
  expect(reports.at(-1)).toMatchObject({ stage, found: list.equilibria.length })
  expect(list.equilibria.map(({ verdict }) => verdict)).toEqual(
    Array(reports.at(-1).found).fill('equilibrium'),
  )
})
