/** The verdict on prices: each owner's global best reply against what it does. */
import { clamp } from '../../../maths/scalar/bisect.ts'
import type { Work } from '../../../maths/work.ts'
import { formatBriefly } from '../../../report/numbers.ts'
import { findingOf, refutedBy, type Judgement, type Reply } from '../../../verdict/finding.ts'
import { remembering } from '../../../verdict/memory.ts'
import type { PriceMarket } from '../market.ts'
import { brokenAmong, situationAt, type Situation } from './position.ts'
import { judgePriceTakers } from './price-takers.ts'
import { replyOf } from './reply.ts'

/** A price counts as within its bound up to this share of it. */
const SLACK = 1e-10

export const judge = remembering(function* (market: PriceMarket, state: Float64Array): Work<Judgement> {
  const situation = situationAt(market, withinBounds(market, state))
  const fault = brokenBound(market, state) ?? brokenSales(situation)
  if (fault) return { finding: refutedBy(fault), replies: [] }
  if (market.priceTakers) return yield* judgePriceTakers(situation)
  const replies: Reply[] = []
  for (const owner of market.owners.keys()) {
    replies.push(yield* replyOf(situation, owner))
    if (owner % 64 === 63) yield
  }
  return { finding: findingOf(replies), replies }
})

export const withinBounds = ({ products }: PriceMarket, prices: Float64Array): Float64Array =>
  prices.map((price, j) => clamp(price, products[j].minPrice, products[j].maxPrice))

function brokenBound({ products }: PriceMarket, prices: Float64Array): string | null {
  const j = products.findIndex(
    ({ minPrice, maxPrice }, k) =>
      !(prices[k] >= minPrice * (1 - SLACK) && prices[k] <= maxPrice * (1 + SLACK)),
  )
  if (j < 0) return null
  const { name, minPrice, maxPrice } = products[j]
  const side = prices[j] > maxPrice ? `above its highest, ${maxPrice}` : `below its lowest, ${minPrice}`
  return `The price of ${name} is ${side}.`
}

export function brokenSales({ market, sales }: Situation): string | null {
  const j = brokenAmong(market, sales, [...market.products.keys()])
  if (j === undefined) return null
  const [{ name, cost }, quantity] = [market.products[j], sales.quantities[j]]
  if (!Number.isFinite(quantity)) return `The demand for ${name} has no finite value at these prices.`
  if (quantity < 0) return `The share of ${name} is negative at these prices.`
  const digits = quantity < 1.001 * cost.hi ? 12 : 4
  return `Buyers want ${formatBriefly(quantity, digits)} of ${name}, above its capacity of ${formatBriefly(cost.hi, digits)}.`
}
