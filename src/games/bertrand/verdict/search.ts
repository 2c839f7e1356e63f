/** Where no bound closes: a hard look for a better move. It can refute a point, and never proves one. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import type { Work } from '../../../maths/work.ts'
import { marginalCostAt } from '../costs.ts'
import { scaleOf } from '../market.ts'
import { boundByBoxes } from './by-boxes.ts'
import type { Position } from './position.ts'

/** Markups are tried at these multiples of the present ones. */
const MULTIPLES = [0, 0.25, 0.5, 0.75, 1.5, 2, 3, 5, 10, 30, 1000]
const RANDOM_STARTS = 24
/** So many products are moved one at a time, and so many of those searched over all prices. */
const MOST_SCANNED = 100
const MOST_SEARCHED = 16
const MOST_TYPES = 40

export function* searchHard(position: Position): Work<void> {
  const { market, prices, sales, free } = position
  const { products, demand, start } = market
  const costs = prices.map(
    (_, j) =>
      Math.max(
        0,
        (marginalCostAt(products[j], sales.quantities[j]) + products[j].unitTax) / products[j].kept,
      ) || 0,
  )
  const finite = prices.map((price, j) => (price < Infinity ? price : start[j]))
  const markups = finite.map((price, j) => Math.max(price - costs[j], scaleOf(market, j) / 100))
  const at = (multipleOf: (product: number) => number): Float64Array =>
    finite.map((_, j) => costs[j] + multipleOf(j) * markups[j])
  const hasFound = (): boolean => position.refutes
  function* climbFrom(from: Float64Array): Work<void> {
    position.consider(from)
    position.consider((yield* position.climb(from)).prices)
  }

  yield* climbFrom(prices)
  for (const multiple of MULTIPLES) yield* climbFrom(at(() => multiple))
  const types = demand.types?.() ?? []
  for (const type of types.length > 1 ? types.slice(0, MOST_TYPES) : [])
    yield* climbFrom((yield* position.climb(finite, type)).prices)
  if (hasFound()) return

  const largest = [...free].sort((a, b) => sales.quantities[b] * finite[b] - sales.quantities[a] * finite[a])
  const mayLeave = (j: number): boolean => demand.allowsWithdrawal && products[j].maxPrice === Infinity
  for (const j of largest.slice(0, MOST_SCANNED)) {
    const withPrice = (price: number): Float64Array => prices.map((old, k) => (k === j ? price : old))
    for (const multiple of MULTIPLES) position.consider(withPrice(costs[j] + multiple * markups[j]))
    yield* climbFrom(
      withPrice(prices[j] === Infinity ? finite[j] : mayLeave(j) ? Infinity : costs[j] + 10 * markups[j]),
    )
  }
  const generator = mersenne(free.length)
  for (let count = 0; count < RANDOM_STARTS && !hasFound(); count++) {
    const from = at(() => 2 ** (8 * uniformFloat64(generator) - 3))
    for (const j of free)
      if (products[j].fixedCost > 0 && mayLeave(j) && uniformFloat64(generator) < 0.3) from[j] = Infinity
    yield* climbFrom(from)
  }
  if (free.length <= MOST_SEARCHED)
    for (const j of hasFound() ? [] : free) yield* boundByBoxes(position, [j], prices, 0.02)
  if (hasFound()) yield* climbFrom(position.best)
}
