/** The Almost Ideal Demand System: Deaton and Muellbauer, American Economic Review 70 (1980). */
import { apply, minus, times } from '../../../maths/formula/build.ts'
import { constant, variable, type Tree } from '../../../maths/formula/tree.ts'
import { dot, sumOf } from '../../../maths/vector.ts'
import type { Sellers } from '../market.ts'
import type { Demand, Regime, Sales, UnitCosts } from './demand.ts'
import { affine, scaled, total } from './regimes.ts'
import { isSymmetric, tableOf, targetOf } from './slopes.ts'

/** A share this close to zero is zero. Prices cannot set one more exactly. */
const NOTHING = 1e-12
/** So is one this far below zero, where a method may end. Any more would let a move gain by going there. */
const SHORTFALL = 5e-12

export interface Aids {
  intercepts: Float64Array
  slopes: Float64Array[]
  budget: number
  /** 1 − |elasticity|: the elasticity of spending in the price index. */
  growth: number
}

export function aidsDemand(aids: Aids): Demand {
  const { slopes, intercepts } = aids
  return {
    allowsWithdrawal: false,
    canBeNegative: true,
    sharesSpending: true,
    hasSurplus: isSymmetric(slopes),
    at: (prices) => new AidsSales(aids, prices),
    startFrom: (breakEven) =>
      breakEven.map((cost, j) =>
        cost > 0 ? cost * (1 + Math.min(1, Math.abs(intercepts[j] / slopes[j][j]))) : 1,
      ),
  }
}

class AidsSales implements Sales {
  readonly quantities: Float64Array
  readonly prices: Float64Array
  private readonly aids: Aids
  private readonly shares: Float64Array
  /** ln P, and its slope in the logarithm of each price. */
  private readonly index: number
  private readonly indexSlopes: Float64Array
  private readonly spending: number

  constructor(aids: Aids, prices: Float64Array) {
    const { intercepts, slopes, budget, growth } = aids
    const logs = prices.map(Math.log)
    this.aids = aids
    this.prices = prices
    this.shares = intercepts.map((intercept, j) => intercept + dot(slopes[j], logs))
    this.index = sumOf(logs, (log, j) => (log * (intercepts[j] + this.shares[j])) / 2)
    this.indexSlopes = this.shares.map(
      (share, j) => (share + intercepts[j] + sumOf(logs, (log, k) => slopes[k][j] * log)) / 2,
    )
    this.spending = budget * Math.exp(growth * this.index)
    this.quantities = this.shares.map((share, j) =>
      share >= -SHORTFALL && share <= NOTHING ? 0 : (share * this.spending) / prices[j],
    )
  }

  slopeOf(j: number, k: number): number {
    const { aids, shares, prices } = this
    const response = aids.slopes[j][k] + shares[j] * (aids.growth * this.indexSlopes[k] - Number(j === k))
    return (this.spending * response) / prices[j] / prices[k]
  }

  steepness(j: number): number {
    return Math.max(-this.slopeOf(j, j), (-this.aids.slopes[j][j] * this.spending) / this.prices[j] ** 2)
  }

  /** No step divides or multiplies a price by more than four, since demand bends too much for a longer one. */
  targets(sellers: Sellers, costs: UnitCosts): Float64Array {
    return this.prices.map((price, j) =>
      Math.min(Math.max(targetOf(sellers, this, costs, j), price / 4), 4 * price),
    )
  }

  slopes(): Float64Array[] {
    return tableOf(this.prices.length, (j, k) => this.slopeOf(j, k))
  }

  /** The area to the left of the market's demand curve. Where that is infinite, it is measured from an index of 1. */
  surplus(): number {
    const { budget, growth } = this.aids
    if (growth < 0) return -this.spending / growth
    return -budget * (growth === 0 ? this.index : Math.expm1(growth * this.index) / growth)
  }

  /** The variables are the logarithms of the free prices, in which shares are linear. */
  regimes({ products, owners }: Sellers, free: readonly number[]): Regime[] {
    const { prices, aids } = this
    const { intercepts, slopes, budget, growth } = aids
    const variables = free.map((_, i) => variable(i))
    const logs = Array.from(prices, (price, j) => variables[free.indexOf(j)] ?? constant(Math.log(price)))
    const shares = slopes.map((row, j) => affine(intercepts[j], row, logs))
    const moves = free.map((j, i) => minus(variables[i], constant(Math.log(prices[j]))))
    const bends = free.map((j) =>
      affine(
        this.indexSlopes[j],
        free.map((k) => slopes[j][k] / 2),
        moves,
      ),
    )
    const index = total([constant(this.index), ...moves.map((move, i) => times(move, bends[i]))])
    const spending = scaled(budget, apply('exp', scaled(growth, index)))
    const own = free.length > 0 ? owners[products[free[0]].owner].products : []
    const perUnit = (j: number): Tree => apply('exp', apply('negate', logs[j]))
    return [
      {
        box: free.map((j) => ({ lo: Math.log(products[j].minPrice), hi: Math.log(products[j].maxPrice) })),
        constraints: own.map((j) => shares[j]),
        current: free.map((j) => Math.log(prices[j])),
        scales: free.map(() => 0.25),
        pricesAt: (point) =>
          prices.map((price, j) => (free.includes(j) ? Math.exp(point[free.indexOf(j)]) : price)),
        priceOf: (j) => apply('exp', logs[j]),
        quantityOf: (j) => times(spending, times(shares[j], perUnit(j))),
        saleOf: (j) =>
          products[j].fixedCost > 0 || !own.includes(j) ? minus(shares[j], constant(NOTHING / 2)) : null,
        earningsOf: (margins) =>
          times(
            spending,
            total(
              [...margins].map(([j, { perPrice, offset }]) =>
                times(shares[j], affine(perPrice, [offset], [perUnit(j)])),
              ),
            ),
          ),
        surplus: () =>
          growth === 0
            ? scaled(-budget, index)
            : affine(growth < 0 ? 0 : budget / growth, [-1 / growth], [spending]),
      },
    ]
  }
}
