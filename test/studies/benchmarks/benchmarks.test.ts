import { describe, expect, it } from 'vitest'
import { benchmarks } from '../../../src/studies/benchmarks/benchmarks.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { benchmarkNotes, benchmarkTables } from '../../../src/studies/benchmarks/report.ts'

const market = (price, firms, rest = {}) => ({
  format: 1,
  kind: 'market',
  name: 'Test',
  markets: [{ name: 'M', price }],
  cost: '10*q',
  firms: Array.from({ length: firms }, (_, i) => ({ name: `F${i}` })),
  ...rest,
})

const listOf = async (model, settings = {}) => benchmarks({ model, result: await solve({ model, settings }) })
const byName = async (model, settings = {}) =>
  Object.fromEntries((await listOf(model, settings)).map((benchmark) => [benchmark.name, benchmark]))

const verified = (price, passThrough, loss) => ({
  verdict: 'equilibrium',
  deadweightLoss: expect.closeTo(loss, 6),
  markets: [{ price: expect.closeTo(price, 7), passThrough: expect.closeTo(passThrough, 4) }],
})

describe('against closed forms', () => {
  it.each([1, 2, 5])('linear demand and %i firms', async (n) => {
    expect(await byName(market('100 - 2*Q', n))).toMatchObject({
      model: verified(10 + 90 / (n + 1), n / (n + 1), (90 / (n + 1)) ** 2 / 4),
      cartel: verified(55, 0.5, 45 ** 2 / 4),
      competitive: verified(10, 1, 0),
    })
  })

  it('isoelastic demand passes on more than the rise', async () => {
    // Q = 10⁴/P², so the loss at a price P is 10⁴ (1/c − 1/P) − (P − c) Q.
    const loss = (price) => 1e4 * (0.1 - 1 / price - (price - 10) / price ** 2)
    expect(await byName(market('100/sqrt(Q)', 2))).toMatchObject({
      model: verified(40 / 3, 4 / 3, loss(40 / 3)),
      cartel: verified(20, 2, loss(20)),
    })
  })

  it('rising costs share the rise between buyers and sellers', async () => {
    // Supply is Q = 2P, and each Cournot firm makes 90/4.
    expect(await byName(market('90 - Q', 2, { cost: 'q^2/2' }))).toMatchObject({
      model: verified(45, 0.5, (15 * 22.5) / 2),
      competitive: verified(30, 2 / 3, 0),
    })
  })

  it("a tax adds Harberger's triangle, and a sales tax scales the pass-through", async () => {
    const markets = [{ name: 'M', price: '100 - Q', unitTax: '2*t', salesTax: 0.25 }]
    expect(await byName(market('', 2, { markets, parameters: { t: 3 } }))).toMatchObject({
      model: verified(140 / 3, (1.25 * 2) / 3, (110 / 3) ** 2 / 2),
      competitive: verified(20, 1.25, 50),
      untaxed: verified(10, 1, 0),
    })
  })

  it('a binding quota leaves no loss and passes nothing on', async () => {
    const { model } = await byName(market('100 - Q', 2, { constraints: [{ name: 'Quota', limit: 50 }] }))
    expect(model).toMatchObject({ deadweightLoss: 0, markets: [{ passThrough: 0 }] })
  })

  it('the loss is finite where surplus is infinite, and the cartel has no optimum', async () => {
    const list = await listOf(market('100/Q', 2))
    expect(list[0]).toMatchObject({ surplusIs: 'infinite', ...verified(20, 2, 100 * Math.LN2 - 50) })
    expect(list[1].verdict).not.toBe('equilibrium')
    expect(list[1]).toMatchObject({ deadweightLoss: null, markets: [{ passThrough: null }] })
    expect(benchmarkTables(list)[0].rows[0].slice(2, 5)).toEqual(['infinite', expect.closeTo(50), 'infinite'])
    expect(benchmarkNotes(list)).toEqual([expect.stringMatching(/^Cartel: /)])
  })

  it('a loosely converged result still gives an exact pass-through', async () => {
    const { model } = await byName(market('100 - Q', 2), { method: 'adaptive', tolerance: 1e-7 })
    expect(model.markets[0].passThrough).toBeCloseTo(2 / 3, 4)
  })
})

describe('with cross effects', () => {
  const products = (back) =>
    market('', 0, {
      markets: [
        { name: 'X', price: '100 - Q - 0.5*Q[Y]' },
        { name: 'Y', price: `100 - Q - ${back}*Q[X]` },
      ],
      firms: ['X', 'Y'].map((name) => ({ name, sells: { [name]: 0 } })),
    })

  it('the loss is that of the quadratic utility behind symmetric demand', async () => {
    const welfare = (q) => 180 * q - 1.5 * q ** 2
    const { model, cartel } = await byName(products(0.5))
    expect(model.deadweightLoss).toBeCloseTo(welfare(60) - welfare(36), 6)
    expect(cartel.deadweightLoss).toBeCloseTo(welfare(60) - welfare(30), 6)
    expect(model.markets.map(({ passThrough }) => passThrough)).toEqual([0.6, 0.6])
  })

  it('the loss is undefined for asymmetric demand', async () => {
    const list = await listOf(products(0.2))
    expect(list[0]).toMatchObject({ surplusIs: 'undefined', deadweightLoss: null })
    expect(benchmarkNotes(list)).toEqual(['Deadweight loss is undefined, as welfare is.'])
  })
})

it('claims no loss where fixed costs leave no competitive equilibrium', async () => {
  const list = await listOf(market('100 - Q', 2, { cost: '10*q + if(q > 0, 50, 0)' }))
  expect(list.map(({ verdict }) => verdict)).toEqual(['equilibrium', 'equilibrium', 'not-equilibrium'])
  expect(list.map(({ deadweightLoss }) => deadweightLoss)).toEqual([null, null, null])
  expect(benchmarkTables(list)[0].rows[2]).toEqual(['Competitive', 'Not found', null, null, null, null, null])
})

it('says that a stopped benchmark was cut short, and claims nothing of it', async () => {
  const model = market('100/sqrt(Q)', 2, { cost: 'q^2' })
  const list = await benchmarks({ model, result: await solve({ model }) }, { signal: AbortSignal.abort() })
  expect(list[1].explanation).toContain('cut short')
  expect(list.map(({ deadweightLoss }) => deadweightLoss)).toEqual([null, null, null])
})
