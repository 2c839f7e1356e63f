/**
 * Newton's method on the first-order conditions of a market with convex costs, with each product of an amount
 * and its multiplier set to a target that shrinks to zero: a primal-dual interior-point method.
 */
import type { Segment } from '../../../../maths/scalar/segment.ts'
import { largest, sumOf } from '../../../../maths/vector.ts'
import { totalsOf, type Industry } from '../../industry.ts'
import { steepnessAt } from '../../metric.ts'
import { aim, stepLength } from './direction.ts'
import { LinearSystem } from './linear-system.ts'
import { Pairs } from './pairs.ts'
import { measure } from './residual.ts'

/** A step leaves every amount and multiplier this share of what it was. */
const KEPT = 0.01

export class InteriorPoint {
  /** How far the conditions are from holding, relative to prices. */
  residual = Infinity
  readonly industry: Industry
  readonly system: LinearSystem
  /** A plant's output is its min plus how far it fills each piece of its cost. */
  readonly pieces: { piece: Segment; plant: number }[]
  readonly sales: Pairs
  readonly filled: Pairs
  readonly unfilled: Pairs
  readonly slacks: Pairs
  readonly marginalCosts: Float64Array
  /** T + Aᵀμ. */
  readonly slope: Float64Array
  /** For each market. A plant goes by its first market's. */
  steepness: number[] = []
  prices: number[] = []
  imbalance = 0
  private shrink = 0.3

  constructor(industry: Industry, from: Float64Array) {
    const { terms, constraints, start, sales } = industry
    this.industry = industry
    this.system = new LinearSystem(industry)
    this.pieces = terms.flatMap(({ cost }, plant) =>
      cost.pieces.flatMap((piece) => (piece.lo < piece.hi ? [{ piece, plant }] : [])),
    )
    const point = start.map((typical, i) => Math.max(from[i], typical / 2) || largest(start) / 1000)
    const outputs = terms.map(({ first, count }) =>
      sumOf(point.subarray(first, first + count), (sale) => sale),
    )
    const filled = Float64Array.from(this.pieces, ({ piece: { lo, hi }, plant }) =>
      Math.min(outputs[plant], (hi - lo) / 2),
    )
    const levels = terms.map(({ cost }) => cost.lo)
    this.pieces.forEach(({ plant }, j) => (levels[plant] += filled[j]))
    terms.forEach(({ first, count }, t) => {
      for (let i = first; i < first + count; i++) point[i] *= levels[t] / outputs[t]
    })
    this.measureMarkets(point)
    // Large multipliers at the start leave room for long steps.
    const product = (2 * sumOf(point, (sale, i) => sale * this.prices[sales[i].market])) / terms.length
    const slacks = Float64Array.from(
      constraints,
      ({ coefficients, limit }) =>
        Math.abs(limit) / 2 + sumOf(point, (sale, i) => sale * Math.abs(coefficients[i])) / 2 || 1,
    )
    this.sales = new Pairs(point, product)
    this.filled = new Pairs(filled, product)
    this.unfilled = new Pairs(
      filled.map((amount, j) => this.pieces[j].piece.hi - this.pieces[j].piece.lo - amount),
      product,
    )
    this.slacks = new Pairs(slacks, product)
    this.marginalCosts = new Float64Array(terms.length)
    this.slope = new Float64Array(sales.length)
    measure(this)
  }

  /** False if the step has no finite value. */
  step(): boolean {
    const all = [this.sales, this.filled, this.unfilled, this.slacks]
    const products = all.map((pairs) => pairs.products())
    const count = sumOf(products, ([, live]) => live)
    const mean = sumOf(products, ([sum]) => sum) / count
    // The products must not vanish before the equations hold.
    const target = Math.max(
      this.shrink * mean,
      Math.min(mean / 2, (0.01 * this.imbalance * Math.min(1, 1000 * this.residual)) / count),
    )
    const costChanges = aim(this, target, target / mean)
    if (!costChanges) return false
    const length = stepLength(
      this,
      Math.min(1, (1 - KEPT) * Math.min(...all.map((pairs) => pairs.longestStep()))),
    )
    for (const pairs of all) pairs.advance(length, target, KEPT)
    this.marginalCosts.forEach((cost, t) => (this.marginalCosts[t] = cost + length * costChanges[t]))
    this.shrink = Math.min(0.5, Math.max(0.02, (1 - length) ** 2))
    measure(this)
    return length > 0 && Number.isFinite(this.residual)
  }

  /** The sales and shadow prices, with whatever its multiplier outweighs put exactly on its bound. */
  state(): Float64Array {
    const { terms, sales, constraints } = this.industry
    const isBound = (pairs: Pairs, j: number, i: number): boolean =>
      pairs.stiffness(j) > this.steepness[sales[i].market]
    const state = new Float64Array(sales.length + constraints.length)
    this.sales.amount.forEach((sale, i) => (state[i] = isBound(this.sales, i, i) ? 0 : sale))
    const edges = terms.map(({ cost }) => cost.lo)
    this.pieces.forEach(({ piece, plant }, j) => {
      const { first } = terms[plant]
      if (isBound(this.unfilled, j, first) && this.unfilled.amount[j] < this.filled.amount[j])
        edges[plant] = edges[plant] === piece.lo ? piece.hi : NaN
      else if (!isBound(this.filled, j, first)) edges[plant] = NaN
    })
    terms.forEach(({ first, count }, t) => {
      let output = 0
      for (let i = first; i < first + count; i++) output += state[i]
      for (let i = first; output > 0 && edges[t] >= 0 && i < first + count; i++)
        state[i] = (state[i] / output) * edges[t]
    })
    constraints.forEach((_, k) => {
      const [use, price] = this.scalesOf(k)
      const { amount, multiplier } = this.slacks
      state[sales.length + k] = amount[k] / use > multiplier[k] / price ? 0 : multiplier[k]
    })
    return state
  }

  measureMarkets(point: Float64Array): void {
    const totals = totalsOf(this.industry, point)
    this.steepness = steepnessAt(this.industry, totals)
    this.prices = this.industry.markets.map(
      (market, m) => Math.abs(market.netAt(totals)) + this.steepness[m] * totals[m] || 1,
    )
  }

  /** The sizes of a constraint's use and of its shadow price. */
  scalesOf(k: number): [number, number] {
    const { coefficients, limit } = this.industry.constraints[k]
    const use =
      Math.abs(limit) +
      sumOf(
        this.industry.start,
        (typical, i) => (limit === 0 ? typical : this.sales.amount[i]) * Math.abs(coefficients[i]),
      )
    return [use || 1, Math.max(...this.prices) / (largest(coefficients) || 1)]
  }

  marginalOf(j: number): number {
    const { piece } = this.pieces[j]
    return piece.slopeAt(Math.min(piece.lo + this.filled.amount[j], piece.hi))
  }

  /** For each plant, its sales less its output. */
  surpluses(): Float64Array {
    const { terms } = this.industry
    const surpluses = new Float64Array(terms.length)
    terms.forEach(({ cost, first, count }, t) => {
      surpluses[t] = -cost.lo
      for (let i = first; i < first + count; i++) surpluses[t] += this.sales.amount[i]
    })
    this.pieces.forEach(({ plant }, j) => (surpluses[plant] -= this.filled.amount[j]))
    return surpluses
  }
}
