import { describe, expect, test } from 'vitest'
import { solve } from '../../../src/index.ts'
import { fitTable } from '../../../src/studies/calibration/from-table.ts'
import { testMonopolist } from '../../../src/studies/merger/monopolist.ts'
import { dealOn, simulateMerger } from '../../../src/studies/merger/simulate.ts'

const THREE = 'name,price,share,margin\nA,50,20%,0.25\nB,75,25%,\nC,80,30%,'
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits))
const solved = (model) => solve({ model }, { look: 'proofs' })

async function pricesAfter(model, deal = { owners: ['A', 'B'] }) {
  const { verdict, point } = await solved(dealOn(model, deal).merged.model)
  expect(verdict).toBe('equilibrium')
  return point
}

test.for([
  ['logit', [53.650539, 77.817206, 80.604679]],
  ['ces', [53.987005, 79.652958, 80.820036]],
])('three products under %s, in any units', async ([demand, prices]) => {
  for (const [unit, quantity] of [[1], [1e-4, 1e9], [1e5, 1e-3]]) {
    const table = THREE.replace(/,(50|75|80),/g, (_, price) => `,${(price * unit).toExponential()},`)
    const fit = fitTable(table, { demand, quantity })
    expect([fit.identification, fit.assessment.verdict]).toEqual(['exact', 'equilibrium'])
    expect((await pricesAfter(fit.model)).map((price) => price / unit)).toEqual(near(prices, 5))
  }
})

test('PCAIDS gives the slopes and rises of Epstein and Rubinfeld (2002), with or without prices', async () => {
  const facts = { demand: 'pcaids', ownElasticity: { A: -3 } }
  const { model } = fitTable('brand,share\nA,20\nB,30\nC,50', facts)
  expect(model.demand.slopes[0]).toEqual(near([-0.4, 0.15, 0.25], 12))
  const rises = [1.137638608, 1.107538969, 1.040595894]
  expect(await pricesAfter(model)).toEqual(near(rises))
  const priced = fitTable('brand,share,price\nA,20,2\nB,30,300\nC,50,0.1', facts).model
  expect((await pricesAfter(priced)).map((price, j) => price / [2, 300, 0.1][j])).toEqual(near(rises))
})

describe('a solved model, written as a table, is recovered', () => {
  const products = [
    ['X', 'Premium', 3, 2],
    ['Y', 'Premium', 2.6, 1.8],
    ['X', 'Plain', 2.9, 1.2],
    ['Z', 'Plain', 2.2, 1],
    ['Z', 'Plain', 2, 1.5],
  ].map(([owner, nest, quality, c], j) => ({ name: 'ABCDE'[j], owner, nest, quality, parameters: { c } }))

  test.for([
    { system: 'logit', priceSensitivity: 0.8, size: 500, nesting: 0.5 },
    { system: 'ces', substitution: 4, budget: 900, nesting: 0.3 },
  ])('$system, from quantities and margins alone', async (demand) => {
    const model = { format: 1, kind: 'bertrand', name: 'Nests', demand, cost: 'c*q', products }
    const result = await solved(model)
    const rows = result.products.map(({ name, owner, price, quantity, lernerIndex }, j) =>
      [name, owner, products[j].nest, price, quantity, lernerIndex].join(),
    )
    const table = ['product,owner,nest,price,quantity,margin', ...rows].join('\n')
    const fit = fitTable(table, { demand: demand.system })
    for (const [key, value] of Object.entries(demand).slice(1))
      expect(fit.model.demand[key] / value).toBeCloseTo(1, 5)
    expect(fit.model.products.map(({ quality }) => quality)).toEqual(
      near(
        products.map(({ quality }) => quality),
        4,
      ),
    )
    expect([fit.identification, fit.assessment.verdict]).toEqual(['over', 'equilibrium'])

    // The market's elasticity is that of the total, as all prices rise together.
    const totalAt = async (factor) => {
      const held = products.map((row, j) => ({
        ...row,
        minPrice: factor * result.point[j],
        maxPrice: factor * result.point[j],
      }))
      return Math.log(
        (await solved({ ...model, products: held })).products.reduce(
          (sum, { quantity }) => sum + quantity,
          0,
        ),
      )
    }
    expect(fit.figures[0][2]).toBeCloseTo(((await totalAt(1.0001)) - (await totalAt(0.9999))) / 0.0002, 4)
    if (demand.system === 'ces') return
    const linear = fitTable(table, { demand: 'linear', competition: 'price' }).assessment
    expect(linear.verdict).toBe('equilibrium')
    expect(linear.elasticities.flat()).toEqual(near(result.elasticities.flat(), 4))
  })
})

describe('identification', () => {
  const QUANTITIES = 'name,price,quantity,margin\nA,50,20,0.25\nB,75,25,\nC,80,30,'
  const NESTS = 'name,nest,price,share,margin\nA,x,50,20%,0.25\nB,x,75,25%,\nC,y,80,30%,'

  test.for([
    [THREE.replace('0.25', ''), {}, /logit demand: a margin is missing/],
    [QUANTITIES, {}, /the outside share is missing.*or the market's elasticity/],
    [QUANTITIES.replace('0.25', ''), {}, /a margin and the outside share are missing/],
    [NESTS, {}, /the nesting is missing/],
    // One owner has one markup, so its second margin adds nothing.
    [
      'name,owner,price,quantity,margin\nA,X,50,20,0.2\nB,X,100,25,0.1\nC,Y,80,30,',
      {},
      /outside share is missing/,
    ],
    ['name,price,quantity,margin\nA,50,20,0.5\nB,50,80,0.2', {}, /No outside share between 0 and 1 fits/],
    [THREE, { substitution: 3 }, /has no use for it/],
    [THREE, { demand: 'ces', elasticity: 0.5 }, /1 or more/],
    [THREE, { competition: 'quantity' }, /firms that set prices/],
    [THREE.replace('30%', '70%'), {}, /add up to 115%/],
    [THREE.replace('75', ''), {}, /row 3 \(B\): The price is missing/],
    [THREE, { ownElasticity: { D: 3 } }, /no product "D"/],
  ])('refusal %#', ([table, facts, message]) =>
    expect(() => fitTable(table, { demand: 'logit', ...facts })).toThrow(message),
  )

  // α = 1 / (12.5 × 0.8), and the mean price is 211/3.
  test.for([{ outsideShare: 0.25 }, { elasticity: (-0.1 * 211) / 12 }, { priceSensitivity: 0.1 }])(
    '%j completes the data',
    (facts) => {
      const { demand } = fitTable(QUANTITIES, { demand: 'logit', ...facts }).model
      expect([demand.priceSensitivity, demand.size]).toEqual(near([0.1, 100], 8))
    },
  )

  test('a negative cost is flagged by product', () => {
    const { notes } = fitTable(THREE.replace('0.25', ''), { demand: 'logit', priceSensitivity: 0.02 })
    expect(notes.filter((note) => note.includes('negative'))).toEqual([
      expect.stringContaining('of A is negative (-12.5)'),
    ])
  })
})

describe('a fringe', () => {
  test('keeps its output where firms set quantities', async () => {
    const { model, assessment } = fitTable('Firm,Share\nA,15%\nB,10%\nAll others,75%', {
      price: 100,
      elasticity: 1.5,
    })
    expect(assessment.markets[0].hhi).toBeCloseTo(325, 6)
    const { merger } = await simulateMerger({ model, settings: {}, deal: { owners: ['A', 'B'] } })
    expect(merger.after.markets[0].price).toBeCloseTo(310 / 3, 6)
    expect(merger.changes.welfare).toBeLessThan(0)
    expect(merger.thresholds).toMatchObject([{ hhi: 625, change: 300, aboveUs: false, aboveEu: false }])
  })

  test('keeps its price where they set prices', async () => {
    const { model, assessment } = fitTable(THREE.replace('C', 'Others'), { demand: 'logit' })
    expect(assessment.hhi).toBeCloseTo((80 / 3) ** 2 + (100 / 3) ** 2, 6)
    expect((await pricesAfter(model))[2]).toBe(80)
  })
})

test('a conduct scales the margin that a share implies', () => {
  const { assessment } = fitTable('Firm,Output,Conduct\nA,60,0.5\nB,40,1', { price: 100, elasticity: 2 })
  expect(assessment.verdict).toBe('equilibrium')
  expect(assessment.firms.map(({ lernerIndex }) => lernerIndex)).toEqual(near([0.15, 0.2]))
})

describe('screens', () => {
  const { model } = fitTable(THREE, { demand: 'logit' })

  test('follow their closed forms, and the compensating cuts leave the prices as they were', async () => {
    const { merger } = await simulateMerger({ model, settings: {}, deal: { owners: ['A', 'B'] } })
    // Diversion is s_k / (1 − s_j), B's markup is 40/3, and the merged markup at the old prices 10 / 0.55.
    const { diversion, upp, guppi, cmcr } = merger.screens[0]
    expect([diversion, upp, guppi, cmcr]).toEqual(near([0.3125, 25 / 6, 1 / 12, (10 / 0.55 - 12.5) / 37.5]))
    const products = model.products.map((row, j) => ({
      ...row,
      parameters: { c: row.parameters.c * (1 - (merger.screens[j]?.cmcr ?? 0)) },
    }))
    expect(await pricesAfter({ ...model, products })).toEqual(near([50, 75, 80]))
    expect(merger.thresholds).toMatchObject([{ hhi: 5200, aboveUs: true, aboveEu: true }])
    const restored = await pricesAfter(model, { owners: ['A', 'B'], saving: merger.compensatingSaving })
    expect(Math.max(restored[0] - 50, restored[1] - 75)).toBeCloseTo(0, 6)
  })

  test("the sole seller's prices are the best on a grid, with the other price held", async () => {
    const { passes, rises } = await testMonopolist({ model, settings: {}, products: ['B', 'A'] })
    const profitAt = (a, b) => {
      const [x, y] = [0.8 * Math.exp(-0.1 * (a - 50)), Math.exp(-0.1 * (b - 75))]
      return ((a - 37.5) * x + (b - 185 / 3) * y) / (1 + x + y + 1.2)
    }
    const grid = Array.from({ length: 200 * 200 }, (_, i) => [
      50 + (i % 200) / 20,
      75 + Math.floor(i / 200) / 20,
    ])
    const [a, b] = grid.reduce((best, point) => (profitAt(...point) > profitAt(...best) ? point : best))
    expect(rises).toEqual(near([b / 75 - 1, a / 50 - 1], 3))
    expect(passes).toBe(true)
    expect((await testMonopolist({ model, settings: {}, products: ['A', 'B'], rise: 0.1 })).passes).toBe(
      false,
    )
  })

  test('a sole seller of captive buyers passes without limit', async () => {
    const captive = fitTable(THREE, { demand: 'logit', outsideShare: 0 }).model
    const found = await testMonopolist({ model: captive, settings: {}, products: ['A', 'B', 'C'] })
    expect(found).toMatchObject({ passes: true, rises: [null, null, null] })
  })
})
