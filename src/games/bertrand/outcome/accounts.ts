import { finiteOrNull, sumOf } from '../../../maths/vector.ts'
import type { Reply } from '../../../verdict/finding.ts'
import { modifiedHhiOf } from '../../assess.ts'
import { ownerAccounts } from '../../owner-accounts.ts'
import type { Assessment } from '../../result.ts'
import { costAt, marginalCostAt, OVERRUN } from '../costs.ts'
import { receiptOf, type Product } from '../market.ts'
import type { Situation } from '../verdict/position.ts'
import type { PriceOutcomes, ProductOutcome } from './outcomes.ts'

/** Elasticities and diversions grow with the square of the products, so a result has them only up to this many. */
export const MOST_IN_MATRIX = 200

type Accounts = PriceOutcomes &
  Pick<Assessment, 'owners' | 'consumerSurplus' | 'producerSurplus' | 'welfare' | 'surplusIs'>

export function outcomesAt(situation: Situation, replies: Reply[]): Accounts {
  const { market, prices, sales } = situation
  const sharesOf = market.demand.sharesSpending ? 'spending' : 'quantity'
  const sizes = sales.quantities.map((quantity, j) =>
    sharesOf === 'spending' && quantity ? quantity * prices[j] : quantity,
  )
  const whole = sumOf(sizes, (size) => size)
  const products = market.products.map((product, j) =>
    accountsOf(product, market.owners[product.owner].name, prices[j], sales.quantities[j], sizes[j] / whole),
  )
  const owners = market.owners.map(({ name, products: own }, f) =>
    ownerAccounts(
      name,
      own.map((j) => products[j]),
      outputOf,
      replies.at(f),
    ),
  )
  const counted = (j: number) => (products[j].fringe ? 0 : (products[j].share ?? NaN))
  const hhi = finiteOrNull(sumOf(market.owners, ({ products: own }) => (100 * sumOf(own, counted)) ** 2))
  const surplus = sales.surplus()
  const profit = sumOf(products, (product) => product.profit ?? NaN)
  const taxes = sumOf(products, ({ quantity, tax }) =>
    quantity === 0 ? 0 : (quantity ?? NaN) * (tax ?? NaN),
  )
  return {
    products,
    owners,
    sharesOf,
    hhi,
    ...modifiedHhiOf(
      hhi,
      owners.map(({ share }) => share ?? NaN),
      market.motives,
    ),
    consumerSurplus: finiteOrNull(surplus),
    ...(!Number.isFinite(surplus) && { surplusIs: surplus === Infinity ? 'infinite' : 'undefined' }),
    producerSurplus: finiteOrNull(profit),
    taxRevenue: finiteOrNull(taxes),
    welfare: finiteOrNull(surplus + profit + taxes),
    ...(prices.length <= MOST_IN_MATRIX && substitutionAt(situation)),
  }
}

const outputOf = ({ quantity }: ProductOutcome): number => quantity ?? NaN

function accountsOf(
  product: Product,
  owner: string,
  price: number,
  quantity: number,
  share: number,
): ProductOutcome {
  const { name, minPrice, maxPrice } = product
  const receipt = receiptOf(product, price)
  const marginalCost = marginalCostAt(product, quantity)
  const cost = costAt(product, quantity)
  const revenue = quantity === 0 ? 0 : quantity * receipt
  const isFull = quantity >= product.cost.hi * (1 - OVERRUN)
  return {
    name,
    owner,
    price: finiteOrNull(price),
    quantity: finiteOrNull(quantity),
    share: finiteOrNull(share),
    revenue: finiteOrNull(revenue),
    cost: finiteOrNull(cost),
    profit: finiteOrNull(revenue - cost),
    marginalCost: finiteOrNull(marginalCost),
    tax: finiteOrNull(price - receipt),
    markup: finiteOrNull(receipt - marginalCost),
    lernerIndex: finiteOrNull((receipt - marginalCost) / receipt),
    ...(product.isFringe && { fringe: true }),
    binding: isFull
      ? 'capacity'
      : price === Infinity
        ? null
        : price >= maxPrice
          ? 'maxPrice'
          : price <= minPrice
            ? 'minPrice'
            : null,
  }
}

function substitutionAt({ prices, sales }: Situation): Pick<PriceOutcomes, 'elasticities' | 'diversions'> {
  const slopes = sales.slopes()
  const all = [...prices.keys()]
  // Adding zero turns −0 into 0.
  const tableOf = (entry: (j: number, k: number) => number): (number | null)[][] =>
    all.map((j) => all.map((k) => finiteOrNull(entry(j, k) + 0)))
  if (!slopes) return { elasticities: tableOf(() => NaN), diversions: tableOf(() => NaN) }
  return {
    elasticities: tableOf((j, k) => (slopes[j][k] && slopes[j][k] * prices[k]) / sales.quantities[j]),
    diversions: tableOf((j, k) => (j === k ? 0 : -slopes[k][j]) / slopes[j][j]),
  }
}
