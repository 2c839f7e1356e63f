/**
 * The bound for any number of products. A convex cost lies above its tangent, so profit is at most what the products
 * could earn at constant marginal costs, which the demand system bounds. At a best reply the two agree. Fixed costs
 * are branched on: a product is in or out, and while that is open its fixed cost is left out.
 */
import { MOST_VARIABLES } from '../../../maths/boxes/maximise.ts'
import { provenMinimum } from '../../../maths/scalar/minimum.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import type { Work } from '../../../maths/work.ts'
import { constantMarginalCost, costAt } from '../costs.ts'
import type { Offer } from '../demand/demand.ts'
import type { Product } from '../market.ts'
import { unitCostsAt } from '../solving/targets.ts'
import type { Position } from './position.ts'

/** Sets of products that are tried, times the number of products. */
const BUDGET = 60_000

type Choices = ReadonlyMap<number, 'in' | 'out' | 'open'>

/** An upper bound on the owner's gain. Infinite where this proof does not apply. */
export function* boundByOffers(position: Position, effort = 1): Work<number> {
  const { market, own, concerns } = position
  const { products, demand } = market
  const isBelowTangents = (j: number): boolean =>
    own.length === concerns.length || products[j].owner === position.owner
      ? isConvex(products[j].cost) || position.free.length > MOST_VARIABLES
      : products[j].fixedCost === 0 &&
        (constantMarginalCost(products[j]) !== null ||
          (position.weightOf(j) > 0 && products[j].cost.hi === Infinity && isConvex(products[j].cost)))
  if (!position.sales.bestOffers || position.consumerWeight !== 0 || !concerns.every(isBelowTangents))
    return Infinity
  const costly = own.filter((j) => products[j].fixedCost > 0)
  const optional = costly.filter((j) => products[j].maxPrice === Infinity)
  const pending: { choices: Choices; bound: number }[] = [
    {
      choices: new Map(costly.map((j) => [j, demand.alwaysSells && !optional.includes(j) ? 'in' : 'open'])),
      bound: Infinity,
    },
  ]
  let highest = -Infinity
  for (let node, spent = 0; (node = pending.pop()); spent += concerns.length) {
    const { choices } = node
    const isLeft = position.isSettledBy(node.bound) || spent > effort * BUDGET
    const bound = isLeft ? node.bound : Math.min(node.bound, yield* boundUnder(position, choices))
    const open = optional.filter((j) => choices.get(j) === 'open')
    if (isLeft || position.isSettledBy(bound) || open.length === 0 || bound === Infinity) {
      highest = Math.max(highest, bound)
      continue
    }
    // The largest fixed cost first, and its present state before the other.
    const j = open.reduce((most, k) => (products[k].fixedCost > products[most].fixedCost ? k : most))
    const order = position.best[j] < Infinity ? (['out', 'in'] as const) : (['in', 'out'] as const)
    pending.push(...order.map((choice) => ({ choices: new Map(choices).set(j, choice), bound })))
    yield
  }
  return highest
}

/** The tangents are taken at the best prices so far and, if that does not settle it, where the first-order conditions lead. */
function* boundUnder(position: Position, choices: Choices): Work<number> {
  const { market, best, concerns } = position
  const fits = (j: number): boolean => (choices.get(j) === 'out') === (best[j] === Infinity)
  const base = position.free.every(fits)
    ? best
    : best.map((price, j) =>
        !position.free.includes(j) || fits(j) ? price : price < Infinity ? Infinity : market.start[j],
      )
  const first = yield* boundFrom(position, base, choices)
  const isExact = (j: number): boolean =>
    constantMarginalCost(market.products[j]) !== null && market.products[j].cost.hi === Infinity
  if (position.isSettledBy(first) || concerns.every(isExact)) return first
  const { prices } = yield* position.climb(base)
  position.consider(prices)
  return Math.min(first, yield* boundFrom(position, prices, choices))
}

function* boundFrom(position: Position, base: Float64Array, choices: Choices): Work<number> {
  const { market, concerns } = position
  const sales = base === position.prices ? position.sales : market.demand.at(base)
  const costs = unitCostsAt(market, base, sales, position.free)
  const gain = position.gainAt(base, sales)
  let rest = gain.value + gain.error
  const offers = concerns.map((j): Offer => {
    const [product, weight, quantity, choice] = [
      market.products[j],
      position.weightOf(j),
      sales.quantities[j],
      choices.get(j),
    ]
    const cost = costs.own[j]
    if (quantity > 0) rest -= weight * quantity * (product.kept * base[j] - cost)
    if (!isConvex(product.cost))
      rest +=
        choice === 'out'
          ? 0
          : aboveLine(product, quantity, cost - product.unitTax, position.tolerance / 8 / concerns.length)
    else if (cost !== costs.plain[j]) rest += aboveTangent(product, quantity, cost - product.unitTax)
    if (quantity > 0 ? choice === 'open' : choice === 'in')
      rest += quantity > 0 ? product.fixedCost : -product.fixedCost
    const isHeld = product.owner !== position.owner || choice === 'out'
    const [min, max] = isHeld ? [base[j], base[j]] : [product.minPrice, product.maxPrice]
    return { product: j, kept: weight * product.kept, cost: weight * cost, min, max }
  })
  const top = sales.bestOffers ? yield* sales.bestOffers(offers, position.tolerance) : null
  if (!top) return Infinity
  const bound = top.bound + rest
  if (!(bound <= position.tolerance)) position.consider(top.prices)
  if (top.unbounded && position.refutes) position.unbounded = true
  return Number.isNaN(bound) ? Infinity : bound
}

/** How far the cost at a quantity is above the line of this slope that touches it at a kink. */
function aboveTangent(product: Product, quantity: number, slope: number): number {
  const { cost } = product
  const kink = cost.pieces
    .map(({ hi }) => hi)
    .find((end) => {
      const [below, above] = end < Infinity ? cost.slopesAt(end) : [NaN, NaN]
      // The slope has been through an addition of the unit tax.
      const rounding = 4 * Number.EPSILON * (Math.abs(slope) + Math.abs(product.unitTax))
      return slope >= below - rounding && slope <= above + rounding
    })
  if (kink === undefined) return Infinity
  const paid = quantity > 0 ? costAt(product, quantity) : product.idleCost + product.fixedCost
  return paid - cost.at(kink) - slope * (quantity - kink)
}

/** The same for a cost that is not convex, and the highest line of this slope below it. A step that is never reached adds nothing. */
function aboveLine(product: Product, quantity: number, slope: number, tolerance: number): number {
  const { cost } = product
  const center = Math.min(quantity, cost.hi)
  const { lowerBound } = provenMinimum(
    cost,
    { center, slope: -slope, stiffness: 0, from: 0, to: cost.hi },
    tolerance,
  )
  const paid = quantity > 0 ? costAt(product, quantity) : cost.at(0)
  return paid - cost.at(center) - slope * (quantity - center) - lowerBound
}
