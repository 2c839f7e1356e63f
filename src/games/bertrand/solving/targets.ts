/**
 * The first-order conditions as a map from prices to target prices. Each condition is divided by its product's own
 * slope, so that it is a sum of money, and does not vanish with the sales as prices grow.
 */
import { towardFixedPoint, type Mapping } from '../../../maths/fixed-point.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { marginalCostAt, pieceFor } from '../costs.ts'
import type { Sales, UnitCosts } from '../demand/demand.ts'
import { leastSizeOf, scaleOf, type PriceMarket, type Product } from '../market.ts'

/** A quantity this far past a step in cost has left it behind. */
const PAST_STEP = 1e-6
const MOST_STEPS = 8
/** For so few costs, Newton's steps are cheaper than plain ones. */
const FEW = 3

/** Only the `movers` move, or else all. */
export function mappingOf(market: PriceMarket, movers?: readonly number[]): Mapping {
  const { products, start } = market
  return {
    floors: start.map((_, j) => leastSizeOf(market, j)),
    imageOf: (prices) => targetsAt(market, prices, movers),
    confine: (prices) =>
      products.forEach(({ minPrice, maxPrice }, j) => (prices[j] = clamp(prices[j], minPrice, maxPrice))),
  }
}

const wantedAt = (market: PriceMarket, sales: Sales, costs: UnitCosts): Float64Array =>
  market.priceTakers
    ? costs.own.map((cost, j) => cost / market.products[j].kept)
    : sales.targets(market, costs)

/** A withdrawn product stays withdrawn. Where demand has no value, the target is the start. */
export function targetsAt(
  market: PriceMarket,
  prices: Float64Array,
  movers?: readonly number[],
): Float64Array {
  const { products, demand, start } = market
  const sales = demand.at(prices)
  const costs = unitCostsAt(market, prices, sales, movers)
  const wanted = wantedAt(market, sales, costs)
  const targets = prices.slice()
  for (let k = 0; k < (movers ?? products).length; k++) {
    const j = movers ? movers[k] : k
    const product = products[j]
    const price = prices[j]
    const quantity = sales.quantities[j]
    if (
      price === Infinity ||
      (quantity === 0 && product.fixedCost > 0 && !demand.alwaysSells && !demand.canBeNegative)
    )
      continue
    const { slope } = pieceFor(product, quantity).f
    // A rising marginal cost shortens the step, since the sales that a cut wins cost more.
    const stiffness =
      slope.isConstant || costs.own[j] !== costs.plain[j]
        ? 0
        : (slope.slope.at(quantity) * sales.steepness(j)) / product.kept
    const target =
      stiffness > 0 && stiffness < Infinity ? price + (wanted[j] - price) / (1 + stiffness) : wanted[j]
    targets[j] = Number.isFinite(target) ? clamp(target, product.minPrice, product.maxPrice) : start[j]
  }
  return targets
}

/**
 * At a capacity or a kink in cost, an owner reckons a unit at whatever keeps its sales there. Those costs bear on one
 * another through its other products, so they are found together.
 */
export function unitCostsAt(
  market: PriceMarket,
  prices: Float64Array,
  sales: Sales,
  movers?: readonly number[],
): UnitCosts {
  const { products, demand } = market
  const plain = sales.quantities.map(
    (quantity, j) => marginalCostAt(products[j], quantity) + products[j].unitTax,
  )
  const limited: number[] = []
  for (let k = 0; k < (movers ?? products).length; k++) {
    const j = movers ? movers[k] : k
    const { cost, minPrice, maxPrice } = products[j]
    const hasKinks = demand.canBeNegative ?? (cost.hi < Infinity || cost.pieces.length > 1)
    if (hasKinks && minPrice < maxPrice && prices[j] < Infinity && Number.isFinite(plain[j])) limited.push(j)
  }
  if (limited.length === 0) return { own: plain, plain }

  const costsWith = (reckoned: Float64Array): UnitCosts => {
    const own = plain.slice()
    limited.forEach((j, k) => (own[j] = reckoned[k]))
    return { own, plain }
  }
  const imageOf = (reckoned: Float64Array): Float64Array => {
    const wanted = wantedAt(market, sales, costsWith(reckoned))
    return reckoned.map((cost, k) => {
      const j = limited[k]
      const [{ kept, unitTax }, quantity] = [products[j], sales.quantities[j]]
      const holdingAt = (kink: number): number =>
        cost - unitTax + kept * (prices[j] - wanted[j] + (quantity - kink) / sales.steepness(j))
      // Where a fixed cost is saved only at a share of exactly zero, a product that is far from covering it is kept there.
      const isOut = demand.canBeNegative && kept * prices[j] * quantity < products[j].fixedCost / 4
      const held =
        isOut && products[j].fixedCost > 0
          ? holdingAt(0)
          : costOfHolding(products[j], quantity, holdingAt, demand.canBeNegative)
      return Number.isFinite(held) ? held + unitTax : plain[j]
    })
  }
  const reckoned = Float64Array.from(limited, (j) => plain[j])
  const steps = towardFixedPoint(
    { imageOf, floors: limited.map((j) => scaleOf(market, j)) },
    reckoned,
    1e-14,
    limited.length <= FEW,
  )
  // Far from the kinks there may be no such costs, and then any will do for a step.
  for (let count = 0; count < (limited.length <= FEW ? 1 : 4) * MOST_STEPS && !steps.next().done;) count++
  return costsWith(imageOf(reckoned))
}

/** The marginal cost at a neighbouring kink, if the step would reach it. Otherwise NaN. */
function costOfHolding(
  { cost }: Product,
  quantity: number,
  holdingAt: (kink: number) => number,
  hasFloor = false,
): number {
  const kinks = [...(hasFloor ? [0] : []), ...cost.pieces.map(({ hi }) => hi).filter(Number.isFinite)]
  const next = kinks.findIndex((kink) => kink >= quantity)
  for (const kink of next < 0 ? kinks.slice(-1) : kinks.slice(Math.max(0, next - 1), next + 1)) {
    const [below, above] = cost.slopesAt(kink)
    const isPast =
      (above === Infinity && kink < cost.hi && quantity > kink * (1 + PAST_STEP)) ||
      (below === -Infinity && kink > 0 && quantity < kink * (1 - PAST_STEP))
    const holding = holdingAt(kink)
    if (below < above && !isPast && (quantity <= kink ? holding > below : holding < above))
      return clamp(holding, below, above)
  }
  return NaN
}
