import fc from 'fast-check'
import { expect, test } from 'vitest'
import { solve } from '../../../src/studies/solve/solve.ts'
import { fitted, near, outputsOf, priceOf, refusalOf, worked } from '../merger/markets.ts'

const costsOf = ({ model }) => model.firms.map(({ parameters }) => parameters.c)

test('the worked case gives its demand and costs', () => {
  const fit = fitted(worked())
  expect(fit.model.parameters).toEqual({ a: 100, b: 0.5 })
  expect(costsOf(fit)).toEqual([30, 32.5, 37.5])
  expect(fit).toMatchObject({ identification: 'over', assessment: { verdict: 'equilibrium' } })
})

test('solving a calibrated model from scratch returns the observed market', async () => {
  const plant = fc.record({
    quantity: fc.integer({ min: 1, max: 90 }),
    owner: fc.constantFrom('X', 'Y', ''),
    spare: fc.constantFrom(0, 5, null),
  })
  const facts = fc.record({
    price: fc.constantFrom(0.02, 50, 7000),
    elasticity: fc.constantFrom(1.1, -1.7, 4),
    demand: fc.constantFrom('linear', 'isoelastic'),
    cost: fc.constantFrom('constant', 'rising'),
  })
  const check = async (plants, given) => {
    const lines = plants.map(
      ({ quantity, owner, spare }, r) =>
        `F${r},${owner},${quantity},${spare === null ? '' : quantity + spare}`,
    )
    const { model } = fitted(['name,owner,quantity,capacity', ...lines].join('\n'), given)
    const result = await solve({ model })
    expect(result.verdict).toBe('equilibrium')
    expect(priceOf(result) / given.price).toBeCloseTo(1, 7)
    expect(result.markets[0].elasticity).toBeCloseTo(-Math.abs(given.elasticity), 6)
    for (const { name, output } of result.owners) {
      const own = plants.filter(({ owner }, r) => (owner || `F${r}`) === name)
      expect(output).toBeCloseTo(
        own.reduce((sum, { quantity }) => sum + quantity, 0),
        5,
      )
    }
    if (given.cost === 'rising')
      expect(outputsOf(result)).toEqual(
        near(
          plants.map(({ quantity }) => quantity),
          5,
        ),
      )
  }
  await fc.assert(fc.asyncProperty(fc.array(plant, { minLength: 1, maxLength: 5 }), facts, check), {
    seed: 3,
    numRuns: Number(process.env.FUZZ_RUNS ?? 30),
  })
})

test.for(['0.4\nB,0.35\nC,0.25', '40\nB,35\nC,25', '40%\nB,35%\nC,25%'])(
  'shares of %j give the model of the quantities',
  (shares) => {
    for (const heading of ['share', 'Market share (%)']) {
      const { model } = fitted(`name,${heading}\nA,${shares}`, {
        elasticity: -1,
        quantity: 200,
        cost: 'rising',
      })
      expect({ ...model, notes: '' }).toEqual({ ...fitted(worked(2), { cost: 'rising' }).model, notes: '' })
    }
  },
)

test('rounded shares are scaled, and that is said', () => {
  expect(fitted('name,share\nA,33%\nB,33%\nC,33%', { elasticity: 1 }).notes[0]).toContain('add up to 99%')
})

test('one margin identifies the model, and more are fitted by least squares', () => {
  expect(fitted('name,quantity,margin\nA,40,0.2\nB,60,')).toMatchObject({
    identification: 'exact',
    elasticity: { fitted: 2 },
  })

  const fit = fitted('name,quantity,margin\nA,40,0.3\nB,60,0.35', { elasticity: 2 })
  const misfit = (e) => (0.3 - 0.4 / e) ** 2 + (0.35 - 0.6 / e) ** 2 + (1 / 2 - 1 / e) ** 2
  const grid = Array.from({ length: 20_000 }, (_, i) => 1 + i / 10_000)
  const best = grid.reduce((a, b) => (misfit(b) < misfit(a) ? b : a))
  expect(fit.identification).toBe('over')
  expect(fit.elasticity.fitted).toBeCloseTo(best, 3)
  expect(fit.assessment.firms.map(({ lernerIndex }) => lernerIndex)).toEqual(
    near([0.4 / best, 0.6 / best], 4),
  )
})

test("a plant at capacity has its own margin's cost, or else the bound", () => {
  const table = (margin) => `name,quantity,margin,capacity\nA,60,0.3,\nB,40,${margin},40`
  expect(costsOf(fitted(table(0.5)))).toEqual([35, 25])
  expect(costsOf(fitted(table('')))).toEqual([35, 40])
  expect(fitted(table('')).notes[0]).toMatch(/upper bound.*B/)
  expect(fitted(table(0.1)).notes[0]).toMatch(/too low.*B/)
})

test.for([
  ['name,quantity\nA,70\nB,30', { elasticity: 0.5 }, /^row 2 \(A\): .*negative cost/],
  ['name,share\nA,0.5\nB,0.4', { elasticity: 1 }, /^rows 2 to 3: The shares add up to 90%/],
  ['name,share\nA,50.5\nB,50.4', { elasticity: 1 }, /add up to 100.9%/],
  ['name,quantity,margin\nA,1,0.2\nB,1,35', {}, /^row 3 \(B\): The margin, 35, is above 1.*35%/],
  ['name,quantity,margin\nA,1,-0.2', {}, /^row 2 \(A\): .*below 0/],
  ['name,quantity,margin\nA,1,0', {}, /infinitely elastic/],
  ['name,quantity,margin (%)\nA,1,0.4\nB,1,0.4', {}, /looks like a fraction/],
  ['name,quantity,margin\nA,1,$0.40', {}, /in money/],
  ['name,quantity\nA,1\nB,2', {}, /under-identify/],
  ['name,quantity,margin,capacity\nA,1,0.9,1\nB,2,,', {}, /under-identify.*at capacity/],
  ['name,quantity,capacity\nA,10,5', { elasticity: 2 }, /^row 2 \(A\): .*above the capacity/],
  ['name,quantity\nA,10\nB,', { elasticity: 2 }, /^row 3 \(B\): The quantity is missing/],
  ['name,quantity\nA,10\nB,0', { elasticity: 2, cost: 'rising' }, /^row 3 \(B\): .*never idle/],
  ['name,quantity,share\nA,10,40%\nB,10,40%', { elasticity: 2 }, /is 50% of the total/],
  ['name,share,capacity\nA,1,50', { elasticity: 2 }, /without the total quantity/],
  [worked(), { quantity: 120 }, /add up to 100/],
  [worked(), { price: -1 }, /price is not a number above 0/],
  [worked(), { elasticity: 0 }, /elasticity is 0/],
])('%j with %j is refused', ([source, facts, message]) => expect(refusalOf(source, facts)).toMatch(message))
