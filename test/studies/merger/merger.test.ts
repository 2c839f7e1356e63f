import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { listRuns, openRun } from '../../../src/history/actions/browse.ts'
import { openMerger, simulateMerger } from '../../../src/studies/merger/simulate.ts'
import { mergerTables } from '../../../src/studies/merger/report/merger.ts'
import { scratchFile, scratchFolder } from '../../scratch.ts'
import { fitted, merge, near, outputsOf, priceOf, triopoly, worked } from './markets.ts'

describe.for([0.001, 1, 1000, 1_000_000])('the worked case, with quantities scaled by %d', (scale) => {
  const scaled = (result) => outputsOf(result).map((output) => output / scale)

  test('with rising costs', async () => {
    const merger = await merge(fitted(worked(scale), { cost: 'rising' }).model)
    expect([merger.before.verdict, merger.after.verdict]).toEqual(['equilibrium', 'equilibrium'])
    expect([priceOf(merger.before), priceOf(merger.after)]).toEqual(near([50, 55.66343], 5))
    expect(scaled(merger.after)).toEqual(near([33.65696, 27.18447, 27.83172], 5))
    expect(merger.changes.consumerSurplus / scale).toBeCloseTo(-534.269, 3)
    const [{ before, atOldShares, after }] = merger.hhi
    expect([before, atOldShares, after]).toEqual(near([3450, 75 ** 2 + 25 ** 2, 5692.9], 1))
    expect([merger.compensatingSaving, merger.textbookSaving]).toEqual(near([0.598291, 0.59893], 6))
  })

  test('with constant costs', async () => {
    const merger = await merge(fitted(worked(scale)).model)
    expect(priceOf(merger.after)).toBeCloseTo(55.83333, 5)
    expect(scaled(merger.after)).toEqual(near([51.66667, 0, 36.66667], 5))
    expect(merger.compensatingSaving).toBeCloseTo(7 / 12, 7)
  })
})

test('three firms go from a price of 60 to 70, and the insiders lose', async () => {
  const { before, after, profits, changes } = await merge(triopoly())
  expect([priceOf(before), priceOf(after)]).toEqual(near([60, 70]))
  expect([profits.insider, profits.outsider].flatMap(Object.values)).toEqual(near([1800, 1600, 900, 1600]))
  expect([changes.consumerSurplus, changes.welfare]).toEqual(near([-850, -350]))
})

test.for(['rising', 'constant'])(
  'with %s costs, a deal that changes nothing returns the observed market',
  async (cost) => {
    const { model } = fitted(readFileSync(new URL('../../../examples/data/cement.xlsx', import.meta.url)), {
      price: 95,
      cost,
    })
    const merger = await merge(model, { owners: ['Alder', 'Corran'], divest: [{ plant: 'Corran Works' }] })
    expect(priceOf(merger.after)).toBeCloseTo(95, 8)
    expect(outputsOf(merger.after)).toEqual(near([1450, 950, 1100, 700, 1600, 900, 500, 800]))
    expect(merger.compensatingSaving).toBe(0)
    expect(mergerTables(merger)[0].rows.map((row) => row[3])).toEqual(Array(7).fill(0))
  },
)

test('the compensating saving restores the price', async () => {
  const { model } = fitted(worked(), { demand: 'isoelastic', cost: 'rising' })
  const { compensatingSaving: saving } = await merge(model)
  expect(priceOf((await merge(model, { saving })).after)).toBeCloseTo(50, 6)
})

test('there is no compensating saving where even free output is not enough', async () => {
  const merger = await merge(triopoly({ cost: '10*q' }))
  expect(merger).toMatchObject({
    compensatingSaving: null,
    noSavingBecause: expect.stringContaining('no variable cost'),
  })
})

test('with several markets, no price may rise', async () => {
  const markets = ['150 - Q', '90 - Q', '100 - Q'].map((price, m) => ({ name: `M${m}`, price }))
  const firms = [
    { name: 'A', sells: { M0: 0, M1: 0 } },
    { name: 'B', sells: { M0: 0, M1: 0 } },
    { name: 'C' },
  ]
  // Before, P = (a + 3c)/4, and after (a + 2c − sc)/3. So s = (a − c)/(4c), which is largest in the first market.
  const merger = await merge(triopoly({ cost: '50*q', markets, firms }))
  expect(merger).toMatchObject({ compensatingSaving: expect.closeTo(0.5, 7), textbookSaving: null })
})

test.for([
  ['C(q) = 100 + 30*q', 200],
  ['30*q + if(q > 0, 100, 0)', 200],
  ['30*q', 0],
])('a saving spares the fixed part of %s', async ([cost, fixed]) => {
  const firms = [{ name: 'A', min: 5 }, { name: 'B', min: 5 }, { name: 'C' }]
  const { after, profits } = await merge(triopoly({ cost, firms, parameters: { saving: 7 } }), {
    saving: 0.5,
  })
  // A duopoly with costs of 15 and 30.
  expect([priceOf(after), profits.insider.after]).toEqual(near([65, 50 ** 2 - fixed]))
})

test('a saving covers delivery', async () => {
  const firms = ['A', 'B', 'C'].map((name) => ({ name, sells: { Market: 10 } }))
  expect(priceOf((await merge(triopoly({ cost: '20*q', firms }), { saving: 0.5 })).after)).toBeCloseTo(65, 7)
})

test('a divested plant joins its buyer, and saves nothing', async () => {
  const firms = [{ name: 'A' }, { name: 'A2', owner: 'A' }, { name: 'B' }, { name: 'C' }]
  const sell = (buyer) => merge(triopoly({ firms }), { saving: 0.2, divest: [{ plant: 'A2', buyer }] })
  expect(priceOf((await sell('c')).after)).toBeCloseTo((150 + 24 + 30) / 3, 7)
  expect(priceOf((await sell()).after)).toBeCloseTo((150 + 24 + 30 + 30) / 4, 7)
})

test('an infinite surplus still has a finite change', async () => {
  const { before, after, changes } = await merge(fitted(worked(), { demand: 'isoelastic' }).model)
  expect(before.consumerSurplus).toBeNull()
  // Q = 5000 / P, integrated over the rise in price.
  expect(changes.consumerSurplus).toBeCloseTo(-5000 * Math.log(priceOf(after) / 50), 6)
})

test('a merger without an equilibrium says so, in its table too', async () => {
  const merger = await merge(fitted(worked(), { demand: 'isoelastic', elasticity: 0.8 }).model, {
    owners: ['A', 'B', 'C'],
  })
  expect(merger.after.verdict).not.toBe('equilibrium')
  expect(merger.compensatingSaving).toBeNull()
  expect(merger.notes[0]).toContain('do not compare two equilibria')
  expect(mergerTables(merger)[0].columns[2].title).toMatch(/^After \(/)
})

test('owners that differ in conduct merge under the highest', async () => {
  const merger = await merge(
    triopoly({ firms: [{ name: 'A' }, { name: 'B', conduct: 0, max: 10 }, { name: 'C' }] }),
  )
  expect(priceOf(merger.after)).toBeCloseTo(70, 7)
  expect(merger.notes[0]).toContain('differed in conduct')
})

test.for(['five-firms-quota', 'taxes', 'differentiated', 'three-regions'])('it works on %s', async (name) => {
  const model = JSON.parse(readFileSync(new URL(`../../../examples/${name}.json`, import.meta.url), 'utf8'))
  const owners = [...new Set(model.firms.map((firm) => firm.owner ?? firm.name))]
  const { before, after } = await merge(model, { owners: owners.slice(0, 2), saving: 0.1 })
  expect([before.verdict, after.verdict, after.owners.length]).toEqual([
    'equilibrium',
    'equilibrium',
    owners.length - 1,
  ])
})

test.for([
  [{ owners: ['A', 'a'] }, 'two owners or more'],
  [{ owners: ['A', 'Z'] }, 'no owner "Z"'],
  [{ saving: 10 }, '0.1 is 10%'],
  [{ divest: [{ plant: 'C' }] }, 'does not merge'],
  [{ divest: [{ plant: 'A', buyer: 'B' }] }, 'part of the merger'],
  [{ divest: [{ plant: 'A' }, { plant: 'B' }] }, 'no plant'],
])('the deal %j is refused', ([deal, message]) => expect(merge(triopoly(), deal)).rejects.toThrow(message))

describe('the study', () => {
  const request = { model: triopoly(), settings: {}, deal: { owners: ['A', 'B'], saving: 0.1 } }

  test('is one entry, whose two sides open as runs', async () => {
    const history = scratchFile('history.sqlite')
    const { id, merger } = await simulateMerger({ ...request, history })
    const stored = openMerger({ history, id })
    expect(stored.merger).toEqual(JSON.parse(JSON.stringify(merger)))
    expect(listRuns({ history })).toMatchObject([{ kind: 'merger', name: expect.stringMatching(/: A \+ B/) }])
    expect(openRun({ history, id: stored.runIds[1] }).model.parameters).toEqual({ saving: 0.1 })
  })

  test('that cannot be saved still gives its results', async () => {
    const { id, failure, merger } = await simulateMerger({ ...request, history: scratchFolder() })
    expect([id, merger.after.verdict]).toEqual([null, 'equilibrium'])
    expect(failure).toContain('not saved')
  })

  test('that is stopped claims no compensating saving', async () => {
    const controller = new AbortController()
    const onProgress = ({ stage }) => stage === 'saving' && controller.abort()
    const { merger } = await simulateMerger(request, { signal: controller.signal, onProgress })
    expect(merger).toMatchObject({ compensatingSaving: null, noSavingBecause: 'The search was stopped.' })
  })
})
