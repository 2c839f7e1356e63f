/** What a merger does to each product's pricing, judged at the old prices without solving again. */
import { solveLinear } from '../../maths/elimination.ts'
import { finiteOrNull, sumOf } from '../../maths/vector.ts'
import type { Screen, Transfer } from '../game.ts'
import { marginalCostAt } from './costs.ts'
import { type PriceMarket, receiptOf, weightOf } from './market.ts'

/** The slopes are a dense matrix. */
const MOST_PRODUCTS = 2000

export function screensOf(
  market: PriceMarket,
  { plants }: Transfer,
  point: readonly (number | null)[],
): Screen[] {
  const { products, demand } = market
  const prices = Float64Array.from(point, (price) => price ?? Infinity)
  const sales = demand.at(prices)
  const slopes = products.length <= MOST_PRODUCTS ? sales.slopes() : null
  const merging = [...products.keys()].filter((j) => plants[j].side === 'insider')
  const selling = merging.filter((j) => sales.quantities[j] > 0)
  const costOf = (j: number) => marginalCostAt(products[j], sales.quantities[j])
  const markupOf = (j: number) => receiptOf(products[j], prices[j]) - costOf(j)

  // Werden (1996): the markups at which a rise in each price does for the merged owner what it did for the old one.
  const oldEffects = (rows: Float64Array[]) =>
    Float64Array.from(selling, (j) =>
      sumOf([...products.keys()], (k) => {
        const counted =
          plants[k].side === 'outsider' ? 0 : weightOf(market, products[j].owner, products[k].owner)
        return counted && sales.quantities[k] && counted * markupOf(k) * rows[k][j]
      }),
    )
  const needed =
    slopes &&
    solveLinear(
      selling.map((j) => Float64Array.from(selling, (k) => slopes[k][j])),
      oldEffects(slopes),
    )

  return merging.map((j) => {
    const partners = selling.filter((k) => plants[k].before !== plants[j].before)
    const isSold = slopes !== null && selling.includes(j)
    const diversionTo = (k: number) => (isSold ? -slopes[k][j] / slopes[j][j] : NaN)
    const upp = sumOf(partners, (k) => diversionTo(k) * markupOf(k))
    const cut =
      isSold && costOf(j) > 0 ? ((needed?.[selling.indexOf(j)] ?? NaN) - markupOf(j)) / costOf(j) : NaN
    return {
      product: products[j].name,
      diversion: finiteOrNull(sumOf(partners, diversionTo)),
      upp: finiteOrNull(upp),
      guppi: finiteOrNull(upp / prices[j]),
      cmcr: finiteOrNull(cut),
    }
  })
}
