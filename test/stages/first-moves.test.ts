import { onTestFinished, expect, test, vi } from 'vitest'
import { solve, verify } from '../../src/index.ts'
import { applyChanges } from '../../src/model/change.ts'
import { simulateMerger } from '../../src/studies/merger/simulate.ts'
import { findMistakes } from '../../src/studies/solve/validate.ts'
import { SweepData } from '../../src/studies/sweep/report/data.ts'
import { runSweep } from '../../src/studies/sweep/run.ts'
import { example, expectDigits, market } from '../models.ts'

const chosenIn = ({ firstMoves }) => firstMoves.flatMap(({ chosen }) => Object.values(chosen))

const taxed = (move = {}, firms = ['10*q', '10*q'], rest = {}) =>
  market([{ name: 'Market', price: '100 - Q', unitTax: 't' }], firms, {
    parameters: { t: 0, idle: 1 },
    firstMoves: [
      { player: 'Treasury', chooses: { t: { min: 0, max: 90 } }, maximises: 'taxRevenue', ...move },
    ],
    ...rest,
  })

// Closed forms. The notes of each example name its source.
test.each([
  ['best-tax', [45], [15, 15]],
  ['export-subsidy', [22.5], [45, 22.5]],
  ['research', [1680 / 109, 1680 / 109], [2880 / 109, 2880 / 109]],
  ['delegation', [18, 18], [36, 36]],
  ['forward-sales', [18, 18], [36, 36]],
  ['supplier-price', [55], [15, 15]],
  ['best-tariff', [30], [40, 10]],
])('%s', async (id, chosen, point) => {
  const result = await solve({ model: example(id) })
  expect(result).toMatchObject({ verdict: 'unproven', headline: 'No better move found', warnings: [] })
  expect(result.search.tried).toBeGreaterThan(32)
  expectDigits(chosenIn(result), chosen)
  expectDigits(result.point, point)
})

test('the search finds the higher of two peaks, though it starts on the lower', async () => {
  const maximises = 'max(5 - (price[Market] - 40)^2, 6 - 3*(price[Market] - 81)^2)'
  expectDigits(chosenIn(await solve({ model: taxed({ maximises }) })), [61.5])
})

test('the best tax may be just where a firm is about to leave', async () => {
  // A monopolist earns (90 − t)²/4, which covers 900 up to t = 30. It then does what suits the Treasury.
  const result = await solve({ model: taxed({}, ['10*q + if(q > 0, 900, 0)']) })
  expectDigits([...chosenIn(result), ...result.point], [30, 30])
})

test('one player chooses two parameters together', async () => {
  const markets = ['t', 'idle'].map((tax, m) => ({
    name: tax,
    price: `${100 - 20 * m} - Q - Q[${m ? 't' : 'idle'}]/2`,
    unitTax: tax,
  }))
  const chooses = { t: { min: 0, max: 90 }, idle: { min: 0, max: 90 } }
  expectDigits(chosenIn(await solve({ model: { ...taxed({ chooses }), markets } })), [45, 35])
})

test('first moves come before a leader', async () => {
  const result = await solve({ model: taxed({}, undefined, { owners: [{ name: 'A', leads: true }] }) })
  expectDigits([...chosenIn(result), ...result.point], [45, 22.5, 11.25], 7)
})

test('verify takes the first moves from the model', () => {
  const at = (t, q) =>
    verify({ model: applyChanges(taxed(), [{ name: 't', value: t }]).model, point: [q, q] })
  expect(at(45, 15)).toMatchObject({ verdict: 'unproven', isBestFound: true })
  expect(at(30, 20).deviation).toMatchObject({ who: 'Treasury', gain: expect.closeTo(150, 6) })
  expect(at(45, 20).deviation.who).toBe('A')
  expect(at(-30, 40).explanation).toContain('outside its range')
})

test.each([
  [{ chooses: { idle: { min: 0, max: 1 } } }, 'would change nothing'],
  [{ chooses: { t: { min: 5, max: 1 } } }, 'The range from 5 to 1 is empty.'],
  [{ chooses: {} }, 'chooses nothing'],
  [{ maximises: 'profit[Z]' }, 'There is no owner "Z".'],
  [{ maximises: 'price[Moon]' }, 'There is no market or product "Moon".'],
])('%j is refused', (move, cause) => {
  expect(findMistakes({ model: taxed(move) })).toMatchObject([{ cause: expect.stringContaining(cause) }])
})

test('a second stage without an equilibrium is said to have none', async () => {
  const { firms, markets, ...rest } = example('no-equilibrium')
  const firstMoves = [{ player: 'P', chooses: { t: { min: 0, max: 0 } }, maximises: 'welfare' }]
  const model = {
    ...rest,
    firms,
    markets: [{ ...markets[0], unitTax: 't' }],
    parameters: { ...rest.parameters, t: 0 },
    firstMoves,
  }
  expect(await solve({ model })).toMatchObject({
    verdict: 'not-equilibrium',
    explanation: expect.stringContaining('The second stage has no equilibrium'),
  })
})

test('a search reports progress, and one that is stopped is unproven', async () => {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10))
  onTestFinished(() => clock.mockRestore())
  const controller = new AbortController()
  const result = await solve(
    { model: example('research') },
    { signal: controller.signal, onProgress: () => controller.abort() },
  )
  expect(result).toMatchObject({ verdict: 'unproven', stop: 'cancelled', headline: 'Unproven' })
  expect(result.isBestFound).toBeUndefined()
})

test('a sweep shows the best move at each point', async () => {
  const model = taxed({}, ['idle*q', 'idle*q'])
  const design = { kind: 'sweep', varied: [{ name: 'idle', from: 10, to: 20, count: 2 }] }
  const data = new SweepData(design)
  await runSweep(
    { model, settings: {}, design, threads: 1 },
    { onPoint: ({ run, ...point }) => data.add({ ...point, result: run.result }) },
  )
  expectDigits(data.figures().outcomes.find(({ measure }) => measure === 'First move').values, [45, 40])
})

test('after a merger the first moves are chosen afresh', async () => {
  const { merger } = await simulateMerger({ model: taxed(), settings: {}, deal: { owners: ['A', 'B'] } })
  expectDigits([merger.before.markets[0].price, merger.after.markets[0].price], [70, 77.5], 7)
})
