/**
 * Newton's method on the first-order conditions of a market with convex costs, with each product of an amount
 * and its multiplier set to a target that shrinks to zero: a primal-dual interior-point method.
 */
import { dot, isFiniteVector, largest, sumOf } from '../../../../maths/vector.ts'
import type { Segment } from '../../../../maths/scalar/segment.ts'
import { totalsOf, type Industry } from '../../industry.ts'
import { steepnessAt } from '../../metric.ts'
import { LinearSystem, type Linearisation } from './linear-system.ts'
import { Pairs } from './pairs.ts'

/** This share of demand's steepness is added to the diagonal, for ties between plants with constant costs. */
const DAMPING = 1e-7
/** A price changes by at most this multiple of its size in one step. */
const TRUST = 1
/** A step leaves every amount and multiplier this share of what it was. */
const KEPT = 0.01
const MOST_HALVINGS = 30

export class InteriorPoint {
  /** How far the conditions are from holding, relative to prices. */
  residual = Infinity
  private readonly industry: Industry
  private readonly system: LinearSystem
  /** A plant's output is its min plus how far it fills each piece of its cost. */
  private readonly pieces: { piece: Segment; plant: number }[]
  private readonly sales: Pairs
  private readonly filled: Pairs
  private readonly unfilled: Pairs
  private readonly slacks: Pairs
  private readonly marginalCosts: Float64Array
  /** T + Aᵀμ. */
  private readonly slope: Float64Array
  /** For each market. A plant goes by its first market's. */
  private steepness: number[] = []
  private prices: number[] = []
  private imbalance = 0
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
    this.measure()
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
    const costChanges = this.aim(target, target / mean)
    if (!costChanges) return false
    const length = this.lengthOf(
      Math.min(1, (1 - KEPT) * Math.min(...all.map((pairs) => pairs.longestStep()))),
    )
    for (const pairs of all) pairs.advance(length, target, KEPT)
    this.marginalCosts.forEach((cost, t) => (this.marginalCosts[t] = cost + length * costChanges[t]))
    this.shrink = Math.min(0.5, Math.max(0.02, (1 - length) ** 2))
    this.measure()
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

  private measureMarkets(point: Float64Array): void {
    const totals = totalsOf(this.industry, point)
    this.steepness = steepnessAt(this.industry, totals)
    this.prices = this.industry.markets.map(
      (market, m) => Math.abs(market.netAt(totals)) + this.steepness[m] * totals[m] || 1,
    )
  }

  /** The sizes of a constraint's use and of its shadow price. */
  private scalesOf(k: number): [number, number] {
    const { coefficients, limit } = this.industry.constraints[k]
    const use =
      Math.abs(limit) +
      sumOf(
        this.industry.start,
        (typical, i) => (limit === 0 ? typical : this.sales.amount[i]) * Math.abs(coefficients[i]),
      )
    return [use || 1, Math.max(...this.prices) / (largest(coefficients) || 1)]
  }

  private marginalOf(j: number): number {
    const { piece } = this.pieces[j]
    return piece.slopeAt(Math.min(piece.lo + this.filled.amount[j], piece.hi))
  }

  /** For each plant, its sales less its output. */
  private surpluses(): Float64Array {
    const { terms } = this.industry
    const surpluses = new Float64Array(terms.length)
    terms.forEach(({ cost, first, count }, t) => {
      surpluses[t] = -cost.lo
      for (let i = first; i < first + count; i++) surpluses[t] += this.sales.amount[i]
    })
    this.pieces.forEach(({ plant }, j) => (surpluses[plant] -= this.filled.amount[j]))
    return surpluses
  }

  private measure(): void {
    const { terms, sales, constraints, operator } = this.industry
    const { slope, marginalCosts, filled, unfilled, slacks } = this
    const point = this.sales.amount
    this.measureMarkets(point)
    operator(point, slope)
    constraints.forEach(({ coefficients }, k) =>
      coefficients.forEach((a, i) => (slope[i] += a * slacks.multiplier[k])),
    )
    // What `state` would round away adds up over a market, so it is summed. Errors in prices are not.
    let [worst, loose] = [0, 0]
    this.imbalance = 0
    const weigh = (error: number, pairs: Pairs, j: number, market: number): void => {
      if (pairs.multiplier[j] === 0) return
      const [amount, price] = [pairs.amount[j] * this.steepness[market], this.prices[market]]
      worst = Math.max(
        worst,
        Math.abs(error) / (price + pairs.multiplier[j]),
        amount < pairs.multiplier[j] ? 0 : pairs.multiplier[j] / price,
      )
      if (amount < pairs.multiplier[j]) loose += amount / price
      this.imbalance += Math.abs(error) * pairs.amount[j]
    }
    const surpluses = this.surpluses()
    terms.forEach(({ first, count }, t) => {
      const { market } = sales[first]
      worst = Math.max(worst, (Math.abs(surpluses[t]) * this.steepness[market]) / this.prices[market])
      for (let i = first; i < first + count; i++)
        weigh(slope[i] + marginalCosts[t] - this.sales.multiplier[i], this.sales, i, sales[i].market)
    })
    this.pieces.forEach(({ plant }, j) => {
      const { market } = sales[terms[plant].first]
      weigh(
        this.marginalOf(j) - marginalCosts[plant] - filled.multiplier[j] + unfilled.multiplier[j],
        filled,
        j,
        market,
      )
      weigh(0, unfilled, j, market)
    })
    constraints.forEach(({ coefficients, limit }, k) => {
      const [use, price] = this.scalesOf(k)
      const error = Math.abs(limit - dot(coefficients, point) - slacks.amount[k])
      worst = Math.max(worst, error / use, Math.min(slacks.amount[k] / use, slacks.multiplier[k] / price))
      this.imbalance += error * slacks.multiplier[k]
    })
    this.residual = Math.max(worst, loose)
  }

  /**
   * Sets every change to the Newton step toward products of `target`, and gives that of the marginal costs.
   * A constraint keeps the share `lag` of its error, or one with no room inside would send its price to infinity.
   */
  private aim(target: number, lag: number): Float64Array | null {
    const { terms, sales, constraints } = this.industry
    const { filled, unfilled, slacks, marginalCosts } = this
    const point = this.sales.amount
    const damping = (i: number): number => DAMPING * this.steepness[sales[i].market]
    const linear: Linearisation = {
      ease: point.map((sale, i) => (sale === 0 ? 0 : 1 / (this.sales.stiffness(i) + damping(i)))),
      force: point.map((_, i) => this.sales.push(i, target) - this.slope[i]),
      give: new Float64Array(terms.length),
      drift: this.surpluses(),
      softness: slacks.amount.map((_, k) => 1 / slacks.stiffness(k)),
      room: slacks.multiplier.map((price, k) => {
        const error = constraints[k].limit - dot(constraints[k].coefficients, point) - slacks.amount[k]
        return (1 - lag) * error + slacks.amount[k] - target / price
      }),
    }
    terms.forEach(({ first, count }, t) => {
      for (let i = first; i < first + count; i++) linear.force[i] -= marginalCosts[t]
    })
    const gives = new Float64Array(this.pieces.length)
    this.pieces.forEach(({ piece, plant }, j) => {
      const curvature = piece.f.slope.slope.at(Math.min(piece.lo + filled.amount[j], piece.hi)) || 0
      gives[j] = 1 / (curvature + filled.stiffness(j) + unfilled.stiffness(j) + damping(terms[plant].first))
      filled.change[j] =
        gives[j] *
        (marginalCosts[plant] - this.marginalOf(j) + filled.push(j, target) - unfilled.push(j, target))
      linear.give[plant] += gives[j]
      linear.drift[plant] -= filled.change[j]
    })

    const step = this.system.solve(point, linear)
    this.sales.change.set(step.sales)
    this.pieces.forEach(({ plant }, j) => {
      filled.change[j] += gives[j] * step.marginalCosts[plant]
      unfilled.change[j] = -filled.change[j]
    })
    step.shadowPrices.forEach((change, k) => {
      slacks.change[k] = target / slacks.multiplier[k] - slacks.amount[k] - change * linear.softness[k]
    })
    return isFiniteVector(step.sales) && isFiniteVector(filled.change) ? step.marginalCosts : null
  }

  /** Shortened until every price is defined, and none moves too far. */
  private lengthOf(longest: number): number {
    const totals = totalsOf(this.industry, this.sales.amount)
    const changes = totalsOf(this.industry, this.sales.change)
    for (let length = longest, halvings = 0; halvings < MOST_HALVINGS; length /= 2, halvings++) {
      const next = totals.map((total, m) => total + length * changes[m])
      const isSafe = this.industry.markets.every(
        (market, m) =>
          Number.isFinite(market.netAt(next)) &&
          Math.abs(market.netAt(next) - market.netAt(totals)) <= TRUST * this.prices[m],
      )
      if (isSafe) return length
    }
    return 0
  }
}
