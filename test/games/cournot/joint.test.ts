import fc from 'fast-check'
import { expect, test } from 'vitest'
import { solve, verify } from '../../../src/index.ts'
import { runs } from '../../maths/formula/formulas.ts'
import { expectDigits, market } from '../../models.ts'

const whole = (min, max) => fc.integer({ min, max })

/** One owner's plants against a rival held at 10 in each of two markets with P = a − Q − cross × Q[other]. */
const owners = fc.record({
  cross: fc.constantFrom(0, 0, 0.5, -0.3),
  plants: fc.array(
    fc.record({
      c: whole(1, 40),
      d: whole(1, 8),
      fixed: fc.constantFrom(0, 50, 200, 600),
      sells: fc.constantFrom([0], [1], [0, 1]),
      at: whole(0, 20),
    }),
    { minLength: 2, maxLength: 4 },
  ),
})
const INTERCEPTS = [100, 80]

function modelOf({ cross, plants }) {
  const markets = INTERCEPTS.map((a, m) => ({ name: `M${m}`, price: `${a} - Q - (${cross})*Q[M${1 - m}]` }))
  const rows = plants.map(({ c, d, fixed, sells }) => ({
    owner: 'X',
    cost: `${c}*q + ${d}*q^2/8 + if(q > 0, ${fixed}, 0)`,
    sells: Object.fromEntries(sells.map((m) => [`M${m}`, m * 2])),
  }))
  const rivals = [0, 1].map((m) => ({ cost: '0', min: 10, max: 10, sells: { [`M${m}`]: 0 } }))
  return market(markets, [...rows, ...rivals])
}

const total = (values) => values.reduce((sum, value) => sum + value, 0)

/** `sales[plant][market]`. Plants that are `open` pay their fixed cost. */
function profit({ cross, plants }, sales, open = sales.map((row) => total(row) > 0)) {
  const sold = [0, 1].map((m) => total(sales.map((row) => row[m])))
  const revenue = total(
    sold.map((s, m) => s * (INTERCEPTS[m] - 2 * m - (s + 10) - cross * (sold[1 - m] + 10))),
  )
  const costs = plants.map(
    ({ c, d, fixed }, r) => c * total(sales[r]) + (d * total(sales[r]) ** 2) / 8 + (open[r] ? fixed : 0),
  )
  return revenue - total(costs)
}

/** Every pattern of open plants, each a concave quadratic that coordinate ascent solves. */
function bestByBruteForce(owner) {
  const patterns = Array.from({ length: 2 ** owner.plants.length }, (_, bits) => {
    const open = owner.plants.map((_, r) => Boolean(bits & (1 << r)))
    const sales = owner.plants.map(() => [0, 0])
    for (let moved = 1; moved > 1e-9;) {
      moved = 0
      owner.plants.forEach(({ sells, d }, r) => {
        for (const m of open[r] ? sells : []) {
          const now = sales[r][m]
          const at = (x) => ((sales[r][m] = x), profit(owner, sales, open))
          sales[r][m] = Math.max(0, now + (at(now + 1) - at(now - 1)) / 2 / (2 + d / 4))
          moved = Math.max(moved, Math.abs(sales[r][m] - now))
        }
      })
    }
    return { sales, profit: profit(owner, sales) }
  })
  return patterns.reduce((a, b) => (b.profit > a.profit ? b : a))
}

const pointOf = ({ plants }, sales) => [
  ...plants.flatMap(({ sells }, r) => sells.map((m) => sales[r][m])),
  10,
  10,
]

test("an owner's joint gain agrees with brute force, and its optimum is accepted", () =>
  fc.assert(
    fc.asyncProperty(owners, async (owner) => {
      const model = modelOf(owner)
      const best = bestByBruteForce(owner)
      const sales = owner.plants.map(({ sells, at }) => [0, 1].map((m) => (sells.includes(m) ? at : 0)))
      const gain = best.profit - profit(owner, sales)
      fc.pre(gain > 1e-3)
      const { verdict, gap, deviation } = verify({ model, point: pointOf(owner, sales) })
      expect(verdict).toBe('not-equilibrium')
      expect(gap).toBeCloseTo(gain, 4)
      expect(deviation.gain).toBeCloseTo(gain, 4)

      const result = await solve({ model }, { look: 'proofs' })
      expect(result.verdict).toBe('equilibrium')
      expect(result.owners[0].profit).toBeCloseTo(best.profit, 5)
    }),
    runs(40),
  ))

test('a move that pays only if two plants make it together is found', () => {
  // A alone earns 45² − 500 = 1525, and B alone 45² − 100. Neither opening B nor closing A pays by itself.
  const plants = [500, 100].map((fixed) => ({ owner: 'X', cost: `10*q + if(q > 0, ${fixed}, 0)` }))
  const result = verify({ model: market('100 - Q', plants), point: [45, 0] })
  expect(result.explanation).toMatch(/^X gains 400 by moving .*A from 45 to 0/)
  expectDigits(
    result.owners[0].bestReply.map(({ to }) => to),
    [0, 45],
  )
})

test('plants with economies of scale are run one at a time', async () => {
  const plants = ['X', 'X'].map((owner) => ({ owner, cost: '10*q + 60*sqrt(q)' }))
  const result = await solve({ model: market('100 - Q', plants) })
  expect(result.verdict).toBe('equilibrium')
  const [idle, q] = result.point.toSorted((a, b) => a - b)
  expect(idle).toBe(0)
  expect(100 - 2 * q).toBeCloseTo(10 + 30 / Math.sqrt(q), 8)
})

test("an owner's plants share the output at a kink in demand", async () => {
  // Marginal revenue falls from 60 to −20 at Q = 40, and marginal costs are equal at 30 and 10.
  const plants = ['q^2/2', '3*q^2/2'].map((cost) => ({ owner: 'X', cost }))
  const result = await solve({ model: market('100 - Q/2 - 2*max(Q - 40, 0)', plants) })
  expect(result.verdict).toBe('equilibrium')
  expectDigits(result.point, [30, 10])
})

test('a quota is better used by the cleaner plant', () => {
  const plants = [1, 2].map((dirt) => ({ owner: 'X', cost: '10*q', parameters: { dirt } }))
  const model = market('100 - Q', plants, { constraints: [{ name: 'Cap', limit: 20, perUnit: 'dirt' }] })
  expectDigits([verify({ model, point: [0, 10] }).gap], [20 * 70 - 10 * 80])
  expect(verify({ model, point: [20, 0] })).toMatchObject({ verdict: 'equilibrium', variational: true })
})

const related = (price) =>
  ['Tea', 'Coffee'].map((name, m, names) => ({ name, price: price(`Q[${names[1 - m]}]`) }))
const blender = (rest) =>
  ['Tea', 'Coffee'].map((name) => ({ owner: 'X', cost: '10*q', sells: { [name]: 0 }, ...rest }))

test('revenue that is not concave across markets is searched in full', async () => {
  // At equal outputs of 15 the first-order conditions hold, and profit is 1350. One product alone earns 2025.
  const model = market(
    related((other) => `100 - Q - 2*${other}`),
    blender({ max: 100 }),
  )
  expectDigits([verify({ model, point: [15, 15] }).gap], [675], 6)
  expect(verify({ model, point: [45, 0] }).verdict).toBe('equilibrium')
})

test('curved demand across markets is proved within capacities', async () => {
  const model = market(
    related((other) => `100*exp(-(Q + ${other}/2)/50)`),
    blender({ max: 60 }),
  )
  const { verdict, point } = await solve({ model })
  expect(verdict).toBe('equilibrium')
  const z = (1.5 * point[0]) / 50
  expect(100 * Math.exp(-z) * (1 - z)).toBeCloseTo(10, 7)
})

test.each([
  // Each market's marginal revenue is 70 q^−0.3, and 40 (1.5 q)^−0.6.
  ['100*Q^-0.5*OTHER^0.2', 7 ** (1 / 0.3)],
  ['100*(Q + OTHER/2)^-0.6', 4 ** (1 / 0.6) / 1.5],
])('an owner of two brands under %s is settled without capacities', async (price, output) => {
  const model = market(
    related((other) => price.replace('OTHER', other)),
    blender(),
  )
  const result = await solve({ model }, { look: 'proofs' })
  expect(result.verdict).toBe('equilibrium')
  expectDigits(result.point, [output, output])
})

test('what cannot be bounded is unproven, with the reason', async () => {
  const plants = [...blender(), ...blender(), ...blender()]
  const model = market(
    related((other) => `100*Q^-0.5*${other}^0.2`),
    plants,
  )
  const result = await solve({ model })
  expect(result).toMatchObject({ verdict: 'unproven', reason: expect.stringContaining('concave') })
})

test('twelve plants with fixed costs are settled, as enumeration confirms', async () => {
  const plants = Array.from({ length: 12 }, (_, r) => ({ d: 1 + ((7 * r) % 5), fixed: 40 + ((37 * r) % 60) }))
  const rows = plants.map(({ d, fixed }) => ({ owner: 'X', cost: `${d}*q^2/2 + if(q > 0, ${fixed}, 0)` }))
  const profits = Array.from({ length: 2 ** 12 }, (_, bits) => {
    const open = plants.filter((_, r) => bits & (1 << r))
    // Open plants act as one with the cost Q² / (2 Σ 1/d).
    return 100 ** 2 / (4 + 2 / total(open.map(({ d }) => 1 / d))) - total(open.map(({ fixed }) => fixed))
  })
  const result = await solve({ model: market('100 - Q', rows) })
  expect(result.verdict).toBe('equilibrium')
  expectDigits([result.owners[0].profit], [Math.max(...profits)])
})
