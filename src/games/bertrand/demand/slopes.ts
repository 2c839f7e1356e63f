import { sumOf } from '../../../maths/vector.ts'
import { concernsOf, weightOf, type Sellers } from '../market.ts'
import type { UnitCosts } from './demand.ts'

/** Prices, quantities and the slopes between them. */
export interface Sloped {
  prices: Float64Array
  quantities: Float64Array
  slopeOf(product: number, price: number): number
  steepness(product: number): number
}

/** Σ margin × effect over the products that count for the owner of `product`. */
export function weighedMargins(
  sellers: Sellers,
  prices: Float64Array,
  costs: UnitCosts,
  product: number,
  effectOn: (other: number) => number,
): number {
  const { owner } = sellers.products[product]
  return sumOf(concernsOf(sellers, owner), (k) => {
    const [effect, other] = [effectOn(k), sellers.products[k]]
    if (effect === 0 || prices[k] === Infinity) return 0
    const cost = other.owner === owner ? costs.own[k] : costs.plain[k]
    return weightOf(sellers, owner, other.owner) * (other.kept * prices[k] - cost) * effect
  })
}

/** The best price if demand were a line with this slope, and the owner's other prices stayed. */
export function targetOf(sellers: Sellers, sloped: Sloped, costs: UnitCosts, j: number): number {
  const { kept, owner } = sellers.products[j]
  const gain =
    (kept - sellers.owners[owner].consumerWeight) * sloped.quantities[j] +
    weighedMargins(sellers, sloped.prices, costs, j, (k) => sloped.slopeOf(k, j))
  return sloped.prices[j] + gain / (2 * kept * sloped.steepness(j))
}

export const tableOf = (size: number, entry: (row: number, column: number) => number): Float64Array[] =>
  Array.from({ length: size }, (_, j) => new Float64Array(size).map((_, k) => entry(j, k)))

/** To within the digits that a typed or calibrated matrix keeps. */
export const isSymmetric = (matrix: readonly Float64Array[]): boolean =>
  matrix.every((row, j) => row.every((entry, k) => Math.abs(entry - matrix[k][j]) <= 1e-12 * Math.abs(entry)))
