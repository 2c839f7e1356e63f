import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readObservations } from '../../../src/studies/calibration/read-table.ts'
import { findingSentence, reviewNotes } from '../../../src/studies/review/report/review.ts'
import { openReview, reviewMerger } from '../../../src/studies/review/review.ts'
import { scratchFile } from '../../scratch.ts'

const THREE = 'name,price,share,margin\nA,50,20%,0.25\nB,75,25%,\nC,80,30%,'
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits))

const outcomeOf = (table, more, context) =>
  reviewMerger(
    {
      name: 'Test',
      observations: readObservations(table, {}, 'price').value,
      facts: {},
      deal: { owners: ['A', 'B'] },
      ...more,
    },
    context,
  )
const reviewOf = async (...args) => (await outcomeOf(...args)).review
const LOGIT = { facts: { demand: 'logit' } }

test('every system reads the same quantities, and those that do not fit say why', async () => {
  const history = scratchFile('history.sqlite')
  const { review, id } = await outcomeOf(THREE, { history })
  const [logit, ces, pcaids, linear, cournot] = review.systems
  expect(logit.merger.after.point).toEqual(near([53.650539, 77.817206, 80.604679], 5))
  expect(logit.priceRise).toBeCloseTo((0.2 * 3.650539 + 0.25 * 2.817206) / 28.75, 7)
  for (const { merger } of [logit, ces, pcaids, linear]) {
    expect(merger.before.products.map(({ quantity }) => quantity)).toEqual(near([0.2, 0.25, 0.3]))
    expect(merger.before.products[0].lernerIndex).toBeCloseTo(0.25, 8)
    expect(merger.after.verdict).toBe('equilibrium')
  }
  expect(cournot).toMatchObject({
    competition: 'quantity',
    leftOutBecause: expect.stringContaining('prices differ'),
  })
  expect(logit.merger.savingCurve[0]).toEqual({ saving: 0, priceRise: expect.closeTo(logit.priceRise, 9) })
  expect(openReview({ history, id })).toEqual(JSON.parse(JSON.stringify(review)))
})

test('at one price Cournot fits too', async () => {
  const table = 'name,price,quantity,margin\nA,50,40,0.4\nB,50,35,0.35\nC,50,25,0.25'
  const { systems } = await reviewOf(table, { facts: { competition: 'quantity', demand: 'linear' } })
  expect(systems[0].priceRise).toBeCloseTo(55.83333 / 50 - 1, 6)
})

test('each point is calibrated afresh', async () => {
  const varied = [
    { name: 'margin[A]', from: 0.25, to: 0.5, count: 2 },
    { name: 'outsideShare', from: 0.25, to: 1.25, count: 2 },
  ]
  const review = await reviewOf(THREE, { ...LOGIT, design: { kind: 'sweep', varied } })
  const [{ points, priceRise, interval }] = review.systems
  // Under logit every markup, and so every rise, is in proportion to the one margin.
  expect(points.map((point) => point.priceRise)).toEqual([
    expect.closeTo(priceRise, 9),
    null,
    expect.closeTo(2 * priceRise, 9),
    null,
  ])
  expect(interval).toEqual({ low: points[0].priceRise, high: points[2].priceRise })
  expect(reviewNotes(review).join()).toContain('leaves out 2 of 4 points')
})

test('draws are seeded, supply a missing figure, and rank the assumptions', async () => {
  const varied = [
    { name: 'saving', distribution: 'uniform', figures: [0, 0.001] },
    { name: 'margin[B]', distribution: 'uniform', figures: [0.1, 0.3] },
  ]
  const ask = () =>
    reviewOf(THREE.replace('0.25', ''), {
      ...LOGIT,
      design: { kind: 'monte-carlo', varied, draws: 20, seed: 3 },
    })
  const [review, again] = [await ask(), await ask()]
  expect(review.systems[0].points).toEqual(again.systems[0].points)
  expect(review.systems[0].points.map(({ verdict }) => verdict)).toEqual(Array(20).fill('equilibrium'))
  expect(findingSentence(review)).toContain('the margin of B matters most')
})

test('a review that is stopped keeps what it has, and says so', async () => {
  const controller = new AbortController()
  const design = { kind: 'sweep', varied: [{ name: 'saving', from: 0, to: 0.1, count: 50 }] }
  const onProgress = ({ done }) => done === 8 && controller.abort()
  const review = await reviewOf(THREE, { ...LOGIT, design }, { signal: controller.signal, onProgress })
  expect(review.systems[0].points).toHaveLength(5)
  expect(reviewNotes(review)[0]).toContain('was stopped')
})

test.for([
  [THREE.replace('0.25', ''), {}, 'a margin is missing'],
  [THREE, { deal: { owners: ['A', 'Z'] } }, 'no owner "Z"'],
  [
    THREE,
    { design: { kind: 'sweep', varied: [{ name: 'elastcity', from: 1, to: 2, count: 2 }] } },
    'Did you mean "elasticity"',
  ],
])('refusal %#', ([table, more, message]) => expect(reviewOf(table, more)).rejects.toThrow(message))

test("the second tutorial's figures", async () => {
  const table = readFileSync(new URL('../../../examples/data/coffee.csv', import.meta.url))
  const page = readFileSync(new URL('../../../docs/review-tutorial.md', import.meta.url), 'utf8').replace(
    /\s+/g,
    ' ',
  )
  const inPerCent = (share) => `${(100 * share).toFixed(1)}%`
  const deal = { owners: ['Aroma', 'Brasa'] }
  const { systems } = await reviewOf(table, { deal })
  for (const { label, priceRise, merger } of systems.filter((system) => system.merger))
    expect(page).toContain(`| ${label} | ${inPerCent(priceRise)} | ${inPerCent(merger.compensatingSaving)} |`)
  const { screens, thresholds } = systems[0].merger
  expect(page).toContain(`${inPerCent(screens[2].diversion)} of the sales`)
  expect(page).toContain(`GUPPI is ${inPerCent(screens[2].guppi)}`)
  expect(page).toContain(
    `by ${Math.round(thresholds[0].change).toLocaleString('en')} to ${Math.round(thresholds[0].hhi).toLocaleString('en')}`,
  )

  const varied = [
    { name: 'outsideShare', distribution: 'uniform', figures: [0.2, 0.5] },
    { name: 'saving', distribution: 'uniform', figures: [0, 0.05] },
  ]
  const [{ interval }] = (
    await reviewOf(table, { ...LOGIT, deal, design: { kind: 'monte-carlo', varied, draws: 100, seed: 1 } })
  ).systems
  expect(page).toContain(`from ${inPerCent(interval.low)} to ${inPerCent(interval.high)}`)
  const [remedy] = (await reviewOf(table, { ...LOGIT, deal: { ...deal, divest: [{ plant: 'Brasa' }] } }))
    .systems
  expect(page).toContain(`falls to ${inPerCent(remedy.priceRise)}`)
}, 120_000)
