/** Random markets with owners, regions, capacities, a tax and a quota. */
import fc from 'fast-check'
import { market } from '../../models.ts'

export const between = (lo, hi) => fc.integer({ min: lo * 100, max: hi * 100 }).map((n) => n / 100)

const DEMANDS = [
  (Q) => `100 - ${Q}`,
  (Q) => `(3000/${Q})^0.7`,
  (Q) => `100*exp(-${Q}/80)`,
  (Q) => `40*ln(300/${Q})`,
]

export const economies = fc.record({
  demands: fc.array(fc.constantFrom(...DEMANDS), { minLength: 1, maxLength: 3 }),
  tax: fc.constantFrom(0, 3, -2),
  quota: fc.option(between(10, 60)),
  plants: fc.array(
    fc.record({
      owner: fc.constantFrom('X', 'Y', 'Z'),
      c: between(5, 40),
      d: between(0.1, 2),
      max: fc.option(between(5, 40)),
      delivery: fc.array(between(0, 5), { minLength: 3, maxLength: 3 }),
    }),
    { minLength: 2, maxLength: 5 },
  ),
})

/** Quantities times `units`, money times `money`. */
export function modelOf({ demands, tax, quota, plants }, units = 1, money = 1) {
  const perUnit = money / units
  return market(
    demands.map((demand, m) => ({
      name: `M${m}`,
      price: `${perUnit}*(${demand(`(Q/${units})`)})`,
      unitTax: tax * perUnit,
    })),
    plants.map(({ owner, c, d, max, delivery }) => ({
      owner,
      cost: `${money}*(${c}*q/${units} + ${d}*(q/${units})^2/2)`,
      ...(max && { max: max * units }),
      sells: Object.fromEntries(demands.map((_, m) => [`M${m}`, delivery[m] * perUnit])),
    })),
    quota ? { constraints: [{ name: 'Quota', limit: quota * units }] } : {},
  )
}
