/** Demand typed as formulas of the prices. Less than nothing counts as nothing. */
import { apply, substitute, ZERO } from '../../../maths/formula/build.ts'
import { compileOfMany } from '../../../maths/formula/compile.ts'
import { derivative } from '../../../maths/formula/derivative.ts'
import { dependsOn, type Tree } from '../../../maths/formula/tree.ts'
import { bestOf, sumOf } from '../../../maths/vector.ts'
import type { Sellers } from '../market.ts'
import type { Demand, Regime, Sales, UnitCosts } from './demand.ts'
import { inPrices, withdrawals } from './regimes.ts'
import { tableOf, targetOf } from './slopes.ts'

type Compiled = (prices: Float64Array) => number

/** Powers of ten, nearest to 1 first. */
export const MAGNITUDES = Array.from({ length: 61 }, (_, k) => 10 ** (k % 2 ? -(k + 1) / 2 : k / 2))

export class TypedDemand implements Demand {
  readonly allowsWithdrawal = true
  readonly hasSurplus = false
  /** Of the prices, by their products' numbers. */
  readonly formulas: Tree[]
  readonly compiled: Compiled[]
  private readonly derived = new Map<number, Compiled>()

  constructor(formulas: Tree[]) {
    this.formulas = formulas
    this.compiled = formulas.map(compileOfMany)
  }

  at(prices: Float64Array): Sales {
    return new TypedSales(this, prices)
  }

  slopeAt(prices: Float64Array, j: number, k: number): number {
    const key = j * prices.length + k
    const formula = this.formulas[j]
    const slope =
      this.derived.get(key) ?? (dependsOn(formula, k) ? compileOfMany(derivative(formula, k)) : () => 0)
    this.derived.set(key, slope)
    return slope(prices)
  }

  /** Formulas do not say what size a price has. It is the markup, of any size, at which demand is nearest to unit elasticity in it. */
  startFrom(breakEven: Float64Array): Float64Array {
    const misfits = MAGNITUDES.map((markup) => {
      const prices = breakEven.map((cost) => Math.max(0, cost) + markup)
      const misfit = sumOf(prices, (_, j) => {
        const quantity = this.compiled[j](prices)
        const elasticity = quantity > 0 ? (-markup * this.slopeAt(prices, j, j)) / quantity : NaN
        return !Number.isFinite(quantity)
          ? 1e6
          : elasticity > 0
            ? Math.min(100, Math.abs(Math.log(2 * elasticity)))
            : 100
      })
      return { prices, misfit }
    })
    return bestOf(misfits, ({ misfit }) => -Math.round(100 * misfit)).prices
  }
}

class TypedSales implements Sales {
  readonly quantities: Float64Array
  readonly prices: Float64Array
  private readonly demand: TypedDemand
  /** As the formulas give them, below zero too. */
  private readonly written: Float64Array

  constructor(demand: TypedDemand, prices: Float64Array) {
    this.demand = demand
    this.prices = prices
    this.written = prices.map((price, j) => (price === Infinity ? 0 : demand.compiled[j](prices)))
    this.quantities = this.written.map((quantity) => Math.max(0, quantity))
  }

  slopeOf(j: number, k: number): number {
    return this.written[j] > 0 && this.prices[k] < Infinity ? this.demand.slopeAt(this.prices, j, k) : 0
  }

  steepness(j: number): number {
    return Math.abs(this.demand.slopeAt(this.prices, j, j))
  }

  /** One that sells nothing follows its formula's slope back toward a sale, but not below its marginal cost. */
  targets(sellers: Sellers, costs: UnitCosts): Float64Array {
    return this.prices.map((price, j) => {
      if (this.written[j] > 0) return targetOf(sellers, this, costs, j)
      const breakEven = costs.own[j] / sellers.products[j].kept
      const choke = price + (this.written[j] && this.written[j] / this.steepness(j))
      return choke > breakEven ? (choke + breakEven) / 2 : breakEven
    })
  }

  slopes(): Float64Array[] {
    return tableOf(this.prices.length, (j, k) => this.slopeOf(j, k))
  }

  surplus(): number {
    return NaN
  }

  regimes(sellers: Sellers, free: readonly number[], concerns: readonly number[]): Regime[] {
    const { formulas } = this.demand
    const sizeOf = (j: number): number =>
      [this.prices[j], ...this.prices].find((price) => price > 0 && price < Infinity) ?? 1
    return withdrawals(sellers, this.prices, free).map((way) => {
      const base = inPrices(sellers, way.prices, way.free, sizeOf)
      const isOnSale = (j: number): boolean => way.free.includes(j) || way.prices[j] < Infinity
      const written = new Map(
        concerns.map((j) => [j, isOnSale(j) ? substitute(formulas[j], (k) => base.priceOf(k)) : ZERO]),
      )
      const saleOf = (j: number): Tree => written.get(j) ?? ZERO
      return { ...base, saleOf, quantityOf: (j) => apply('max', saleOf(j), ZERO) }
    })
  }
}
