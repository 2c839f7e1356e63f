/** What the systems share in writing demand as formulas. */
import { plus, times, ZERO } from '../../../maths/formula/build.ts'
import { constant, variable, type Tree } from '../../../maths/formula/tree.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import type { Sellers } from '../market.ts'
import type { Regime } from './demand.ts'

export const total = (terms: readonly Tree[]): Tree => terms.reduce(plus, ZERO)
export const scaled = (factor: number, tree: Tree): Tree => times(constant(factor), tree)

/** offset + Σ coefficient × term, with the terms that are numbers gathered first. */
export function affine(offset: number, coefficients: ArrayLike<number>, terms: readonly Tree[]): Tree {
  const parts = terms.map((term, k) => scaled(coefficients[k], term))
  const isNumber = ({ kind }: Tree): boolean => kind === 'number'
  return total([constant(offset), ...parts.filter(isNumber), ...parts.filter((part) => !isNumber(part))])
}

/** Each free price as a variable within its bounds. The others stay as they are. */
export function inPrices(
  { products }: Sellers,
  prices: Float64Array,
  free: readonly number[],
  sizeOf: (product: number) => number,
): Omit<Regime, 'quantityOf'> {
  const box = free.map((j) => ({ lo: products[j].minPrice, hi: products[j].maxPrice }))
  return {
    box,
    constraints: [],
    current: free.map((j, i) => clamp(prices[j] < Infinity ? prices[j] : sizeOf(j), box[i].lo, box[i].hi)),
    scales: free.map(sizeOf),
    pricesAt: (point) => prices.map((price, j) => point[free.indexOf(j)] ?? price),
    priceOf: (j) => (free.includes(j) ? variable(free.indexOf(j)) : constant(prices[j])),
  }
}

/** Each way to withdraw some of the free products. Without a fixed cost, a high price does as well. */
export function withdrawals(
  { products }: Sellers,
  prices: Float64Array,
  free: readonly number[],
): { prices: Float64Array; free: number[] }[] {
  return free
    .filter((j) => products[j].fixedCost > 0 && products[j].maxPrice === Infinity)
    .reduce(
      (ways, j) => [
        ...ways,
        ...ways.map((way) => ({
          prices: way.prices.map((price, k) => (k === j ? Infinity : price)),
          free: way.free.filter((k) => k !== j),
        })),
      ],
      [{ prices, free: [...free] }],
    )
}
