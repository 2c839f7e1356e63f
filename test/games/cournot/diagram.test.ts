import { describe, expect, it } from 'vitest'
import { withGhost } from '../../../renderer/charts/ghost.ts'
import { drawChart } from '../../../src/studies/solve/charts.ts'
import { withoutBound } from '../../../src/studies/solve/report.ts'
import { solve } from '../../../src/studies/solve/solve.ts'
import { market } from '../../builders.ts'

async function draw(model, id = 'diagram', choice = 0) {
  const result = await solve({ model })
  return { result, plot: drawChart({ model, point: result.point, id, choice }) }
}

const pointsOf = (plot, label) => plot.series.find((series) => series.label === label)?.points

/** By the shoelace formula. */
function areaOf(plot, label) {
  const corners = pointsOf(plot, label)
  const crosses = corners.map((a, k) => a.x * corners.at(k - 1).y - a.y * corners.at(k - 1).x)
  return Math.abs(crosses.reduce((sum, cross) => sum + cross) / 2)
}

const taxed = (costs, taxes) =>
  market('100 - Q', costs, { markets: [{ name: 'M', price: '100 - Q', ...taxes }] })

describe('each shaded area is the surplus that it is named for', () => {
  // The last figure is the greatest welfare that these costs allow, under the price 100 − Q.
  it.each([
    ['equal costs', taxed(['10*q', '10*q']), 90 ** 2 / 2],
    ['a dearer rival', taxed(['10*q', '30*q']), 90 ** 2 / 2],
    [
      'rising costs',
      taxed(['q^2', '10*q + q^2']),
      100 * 47.5 - 47.5 ** 2 / 2 - 26.25 ** 2 - 10 * 21.25 - 21.25 ** 2,
    ],
    [
      'a capacity',
      taxed([
        { name: 'A', cost: '10*q', max: 20 },
        { name: 'B', cost: '40*q' },
      ]),
      60 ** 2 / 2 + 30 * 20,
    ],
    [
      'a Min',
      taxed([
        { name: 'A', cost: '10*q' },
        { name: 'B', cost: '40*q', min: 25 },
      ]),
      90 ** 2 / 2 - 30 * 25,
    ],
    ['both taxes', taxed(['10*q', '20*q'], { unitTax: 5, salesTax: 0.25 }), 90 ** 2 / 2],
    ['a subsidy that overshoots', taxed(['40*q', '40*q'], { unitTax: -45 }), 60 ** 2 / 2],
  ])('with %s', async (_, model, most) => {
    const { result, plot } = await draw(model)
    const { consumerSurplus, producerSurplus, welfare, markets } = result
    const tax = markets[0].taxRevenue
    expect(areaOf(plot, 'Consumer surplus')).toBeCloseTo(consumerSurplus, 2)
    expect(areaOf(plot, 'Profit')).toBeCloseTo(producerSurplus, 0)
    expect(areaOf(plot, 'Deadweight loss')).toBeCloseTo(most - welfare, 0)
    if (tax) expect(areaOf(plot, tax > 0 ? 'Tax revenue' : 'Subsidy')).toBeCloseTo(Math.abs(tax), 6)
    else expect(pointsOf(plot, 'Tax revenue')).toBeUndefined()
  })
})

it('draws no loss where marginal cost falls, and says what the areas leave out', async () => {
  const { plot } = await draw(
    market(
      '100 - Q',
      ['40*q - 0.1*q^2 + if(q > 0, 5, 0)'].map((cost) => ({ name: 'A', cost, max: 90 })),
    ),
  )
  expect(pointsOf(plot, 'Deadweight loss')).toBeUndefined()
  expect(plot.note).toMatch(/marginal costs fall.*leave out fixed costs/)
})

it('keeps the cost of further output flat while the cheapest firm can make more', async () => {
  const { plot } = await draw(market('100 - Q', ['10*q', '15*q', '30*q']), 'meritOrder')
  expect(new Set(pointsOf(plot, 'Cost of further output').map(({ y }) => y))).toEqual(new Set([10]))
})

it('has one flat block a plant in the merit order, each higher than the last', async () => {
  const { plot } = await draw(market('100 - Q', ['q^2', '10*q + q^2/2', '5*q + 2*q^2']), 'meritOrder')
  const heights = plot.series.slice(0, 3).flatMap(({ points }) => points.map(({ y }) => y))
  expect(heights).toEqual(heights.toSorted((a, b) => a - b))
  expect(new Set(heights).size).toBe(3)
})

it("names a plant's profit for its owner", async () => {
  const plants = ['North', 'South'].map((name) => ({ name, owner: 'Acme', cost: 'q^2' }))
  const { plot } = await draw(market('100 - Q', plants), 'profit', 1)
  expect([plot.title, plot.x.title]).toEqual(['Profit of Acme, others fixed', 'Output of South'])
})

it('holds the axes of the kept run until the outcome leaves them', async () => {
  const at = async (a) => (await draw(market(`${a} - Q`, ['10*q', '10*q']))).plot
  const kept = await at(100)
  for (const a of [50, 130]) expect(withGhost(await at(a), kept)).toMatchObject({ x: kept.x, y: kept.y })
  const far = withGhost(await at(400), kept)
  expect(far.x.max).toBeGreaterThan(260)
  expect(pointsOf(far, 'Outcome, last kept run')).toEqual([{ x: expect.closeTo(60), y: expect.closeTo(40) }])
})

it('says in plain words that nobody can do better, and only of an equilibrium', async () => {
  const { result } = await draw(market('100/Q^0.5', ['10*q', '12*q']))
  expect(withoutBound(result)).toContain('No firm can do better.')
  for (const bound of ['0.002', '2e-22', '1,000'])
    expect(
      withoutBound({ ...result, explanation: `No firm can gain more than ${bound}, given its conduct.` }),
    ).toBe('No firm can do better, given its conduct.')
  const unproven = { ...result, verdict: 'unproven', explanation: 'A can gain more than 2.' }
  expect(withoutBound(unproven)).toBe(unproven.explanation)
})

it('draws thousands of firms from a sample, with nearly the same areas', async () => {
  const firms = Array.from({ length: 5000 }, (_, i) => ({ name: `F${i}`, parameters: { c: (i * 37) % 83 } }))
  const { result, plot } = await draw(market('100 - Q/1000', firms, { cost: 'c*q + q^2' }))
  expect(plot.note).toContain('sample')
  expect(areaOf(plot, 'Profit') / result.producerSurplus).toBeCloseTo(1, 1)
})
