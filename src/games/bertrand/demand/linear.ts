/**
 * Linear demand that never goes below zero. A product that would sell less than nothing counts at its choke price, at
 * which it sells just nothing: Shubik and Levitan, Market Structure and Behavior (1980).
 */
import { narrowed } from '../../../maths/boxes/affine.ts'
import { solveComplementarity } from '../../../maths/complementarity.ts'
import { inverseOf, isNegativeDefinite, pivotsOf, solveLinear } from '../../../maths/elimination.ts'
import { minus, times, ZERO } from '../../../maths/formula/build.ts'
import type { Tree } from '../../../maths/formula/tree.ts'
import { dot, sumOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import { constantMarginalCost } from '../costs.ts'
import { hasPlainAims, type Sellers } from '../market.ts'
import type { BestOffers, Demand, Offer, Regime, Sales, UnitCosts } from './demand.ts'
import { affine, inPrices, scaled, total } from './regimes.ts'
import { isSymmetric, tableOf, targetOf, weighedMargins } from './slopes.ts'

const MOST_REGIMES = 300
const ROUNDING = 64 * Number.EPSILON

export class LinearDemand implements Demand {
  readonly allowsWithdrawal = true
  readonly hasSurplus: boolean
  readonly intercepts: Float64Array
  readonly slopes: Float64Array[]
  readonly areSubstitutes: boolean
  /** The prices at which nothing at all sells. Null where a rise in all prices loses no buyer. */
  readonly chokes: number[] | null

  constructor(intercepts: Float64Array, slopes: Float64Array[]) {
    this.intercepts = intercepts
    this.slopes = slopes
    this.areSubstitutes = slopes.every((row, j) => row.every((slope, k) => k === j || slope >= 0))
    const falls = pivotsOf(slopes).every((pivot, j) => pivot < 1e-9 * slopes[j][j])
    this.chokes = falls
      ? solveLinear(
          slopes,
          intercepts.map((intercept) => -intercept),
        )
      : null
    this.hasSurplus = falls && isSymmetric(slopes)
  }

  at(prices: Float64Array): Sales {
    return new LinearSales(this, prices)
  }

  startFrom(breakEven: Float64Array): Float64Array {
    const costs = breakEven.map((cost) => Math.max(0, cost))
    return costs.map(
      (cost, j) =>
        cost + Math.max(0, this.intercepts[j] + dot(this.slopes[j], costs)) / (-2 * this.slopes[j][j]),
    )
  }

  /**
   * Among substitutes that all sell when priced at cost, each can earn something at any prices of the others that are
   * not below cost. So all sell in an equilibrium, which then solves the first-order conditions: a regular linear system.
   */
  hasOneEquilibrium({ products, owners }: Sellers): boolean {
    const costs = products.map(
      (product) => ((constantMarginalCost(product) ?? NaN) + product.unitTax) / product.kept,
    )
    const isFree = products.every(
      ({ cost, fixedCost, minPrice, maxPrice, kept }, j) =>
        cost.hi === Infinity &&
        fixedCost === 0 &&
        minPrice <= costs[j] &&
        maxPrice === Infinity &&
        (owners.length > 1 || kept === products[0].kept),
    )
    const isSimple = owners.length === products.length || (owners.length === 1 && this.hasSurplus)
    const allSell = this.slopes.every((row, j) => this.intercepts[j] + dot(row, costs) > 0)
    return (
      this.areSubstitutes &&
      this.chokes !== null &&
      owners.every(hasPlainAims) &&
      isFree &&
      isSimple &&
      allSell
    )
  }
}

/** Demand while the products in `out` sell nothing, and the others something. */
class Reduced {
  readonly out: readonly number[]
  private readonly demand: LinearDemand
  private readonly inverse: Float64Array[]
  private readonly diversions = new Map<number, number[]>()

  constructor(demand: LinearDemand, out: readonly number[]) {
    this.demand = demand
    this.out = out
    this.inverse = inverseOf(out.map((r) => out.map((s) => -demand.slopes[r][s])))
  }

  get isRegular(): boolean {
    return this.inverse.every(
      (row, r) => row.every(Number.isFinite) && row[r] * -this.demand.slopes[this.out[r]][this.out[r]] < 1e9,
    )
  }

  /** What a product would lose for each unit that each of those that are out came to sell. */
  diversionsFrom(j: number): number[] {
    const { out, inverse, demand } = this
    const row =
      this.diversions.get(j) ?? out.map((_, s) => sumOf(out, (r, k) => demand.slopes[j][r] * inverse[k][s]))
    this.diversions.set(j, row)
    return row
  }

  slopeOf(j: number, k: number): number {
    const { out, demand } = this
    if (out.length === 0) return demand.slopes[j][k]
    if (out.includes(j) || out.includes(k)) return 0
    return (
      demand.slopes[j][k] +
      sumOf(this.diversionsFrom(j), (diversion, s) => diversion * demand.slopes[out[s]][k])
    )
  }

  /** Each product's price as it counts, and its quantity, from formulas of the prices that are asked. */
  formulas(
    priceOf: (product: number) => Tree,
    variables: readonly number[],
    prices: Float64Array,
  ): Record<'counted' | 'quantities', Tree[]> {
    const { out, inverse, demand } = this
    const all = [...prices.keys()]
    const free = variables.filter((j) => !out.includes(j))
    const held = all.filter((j) => !out.includes(j) && !free.includes(j))
    const rows = all.map((j) => [
      demand.intercepts[j] + sumOf(held, (k) => demand.slopes[j][k] * prices[k]),
      ...free.map((k) => demand.slopes[j][k]),
    ])
    const mixed = (weights: ArrayLike<number>, c: number): number =>
      sumOf(out, (r, s) => weights[s] * rows[r][c])
    const formula = ([offset, ...coefficients]: number[]): Tree =>
      affine(offset, coefficients, free.map(priceOf))
    return {
      counted: all.map((j) =>
        out.includes(j) ? formula(rows[j].map((_, c) => mixed(inverse[out.indexOf(j)], c))) : priceOf(j),
      ),
      quantities: all.map((j) =>
        out.includes(j) ? ZERO : formula(rows[j].map((entry, c) => entry + mixed(this.diversionsFrom(j), c))),
      ),
    }
  }
}

class LinearSales implements Sales {
  readonly quantities: Float64Array
  private readonly demand: LinearDemand
  private readonly asked: Float64Array
  /** As they count: no higher than the choke price. */
  readonly prices: Float64Array
  private readonly reduced: Reduced

  constructor(demand: LinearDemand, asked: Float64Array) {
    const solution = solveComplementarity(demand.slopes, demand.intercepts, asked)
    this.demand = demand
    this.asked = asked
    this.prices = solution?.point ?? asked
    this.quantities = solution?.values ?? asked.map(() => NaN)
    this.reduced = new Reduced(demand, solution?.lowered ?? [])
  }

  slopeOf(j: number, k: number): number {
    return this.reduced.slopeOf(j, k)
  }

  steepness(j: number): number {
    return -this.demand.slopes[j][j]
  }

  /** One that sells nothing asks its marginal cost, or more if it would then take sales from its owner's other products. */
  targets(sellers: Sellers, costs: UnitCosts): Float64Array {
    const { prices, reduced } = this
    return prices.map((choke, j) => {
      const place = reduced.out.indexOf(j)
      if (place < 0) return targetOf(sellers, this, costs, j)
      const { kept } = sellers.products[j]
      if (costs.own[j] >= kept * choke) return costs.own[j] / kept
      const forgone = weighedMargins(sellers, prices, costs, j, (k) =>
        reduced.out.includes(k) ? 0 : reduced.diversionsFrom(k)[place],
      )
      const breakEven = (costs.own[j] + forgone) / kept
      return Math.max(breakEven, (choke + breakEven) / 2)
    })
  }

  slopes(): Float64Array[] {
    return tableOf(this.prices.length, (j, k) => this.slopeOf(j, k))
  }

  /** The area between inverse demand and the prices, as all quantities grow from zero in proportion. */
  surplus(): number {
    const { chokes } = this.demand
    return chokes
      ? sumOf(this.quantities, (quantity, j) => (quantity * (chokes[j] - this.prices[j])) / 2)
      : NaN
  }

  /** Regimes that differ in one product are neighbours, and those that the free prices can reach are connected. */
  regimes(sellers: Sellers, free: readonly number[]): Regime[] | null {
    const { demand, asked, prices } = this
    const sizeOf = (j: number): number =>
      Math.abs(prices[j]) || Math.abs(demand.intercepts[j]) / this.steepness(j) || 1
    const base = inPrices(sellers, asked, free, sizeOf)
    const regimes: Regime[] = []
    const queue = [this.reduced.out]
    const seen = new Set([String(queue[0])])
    for (const out of queue) {
      const reduced = new Reduced(demand, out)
      if (!reduced.isRegular) continue
      const { counted, quantities } = reduced.formulas((j) => base.priceOf(j), free, asked)
      const limits = counted.map((choke, j) =>
        out.includes(j) ? minus(base.priceOf(j), choke) : quantities[j],
      )
      const movable = [...asked.keys()].filter((j) => free.includes(j) || asked[j] < Infinity)
      const constraints = movable.map((j) => limits[j]).filter(({ kind }) => kind !== 'number')
      const isBroken = limits.some((limit) => limit.kind === 'number' && limit.value < 0)
      if (out !== queue[0] && (isBroken || !narrowed(base.box, constraints))) continue
      const surplus = (): Tree =>
        total(
          quantities.map((quantity, j) =>
            scaled(0.5, times(quantity, affine(demand.chokes?.[j] ?? NaN, [-1], [counted[j]]))),
          ),
        )
      // At its choke price exactly, rounding could leave a product a sale, and so its fixed cost.
      const pricesAt = (point: readonly number[]): Float64Array =>
        base
          .pricesAt(point)
          .map((price, j) => (free.includes(j) && out.includes(j) ? sellers.products[j].maxPrice : price))
      if (
        regimes.push({ ...base, pricesAt, constraints, quantityOf: (j) => quantities[j], surplus }) >
        MOST_REGIMES
      )
        return null
      for (const j of movable) {
        const next = out.includes(j) ? out.filter((k) => k !== j) : [...out, j].sort((a, b) => a - b)
        if (seen.size < seen.add(String(next)).size) queue.push(next)
      }
    }
    return regimes
  }

  /**
   * Among substitutes, given quantities fetch no more than they would if the same rivals stayed in and out as now. That
   * revenue is a quadratic in the quantities, and where it is concave its maximum is a bound. Price bounds are left out.
   */
  *bestOffers(offers: readonly Offer[]): Work<BestOffers | null> {
    const { demand, asked } = this
    if (!demand.areSubstitutes || offers.some(({ kept }) => kept <= 0)) return null
    yield
    const own = offers.filter(({ min }) => min < Infinity)
    const offered = new Set(offers.map(({ product }) => product))
    const gone = offers.filter(({ min }) => min === Infinity).map(({ product }) => product)
    const reduced = new Reduced(demand, [...this.reduced.out.filter((j) => !offered.has(j)), ...gone])
    const held = [...asked.keys()].filter((j) => !offered.has(j) && !reduced.out.includes(j))
    const fixedPart = (j: number): number =>
      demand.intercepts[j] + sumOf(held, (k) => demand.slopes[j][k] * asked[k])
    const outParts = reduced.out.map(fixedPart)
    const intercepts = own.map(
      ({ product }) => fixedPart(product) + dot(reduced.diversionsFrom(product), outParts),
    )
    const slopes = own.map((row) => own.map(({ product }) => reduced.slopeOf(row.product, product)))
    if (
      !reduced.isRegular ||
      !pivotsOf(slopes).every((pivot, j) => pivot < -1e-4 * this.steepness(own[j].product))
    )
      return null
    const inverse = inverseOf(slopes)
    const curvature = own.map((a, j) => own.map((b, k) => a.kept * inverse[j][k] + b.kept * inverse[k][j]))
    if (!isNegativeDefinite(curvature)) return null
    const chokes = inverse.map((row) => -dot(row, intercepts))
    const margins = own.map(({ kept, cost }, j) => kept * chokes[j] - cost)
    const top = solveComplementarity(
      curvature.map((row) => Float64Array.from(row)),
      margins.map((margin) => -margin),
      new Float64Array(own.length),
    )
    if (!top) return null
    const quantities = top.point.map((x) => -x)
    const prices = asked.map((price, j) => (gone.includes(j) ? Infinity : price))
    own.forEach(({ product }, j) => (prices[product] = chokes[j] + dot(inverse[j], quantities)))
    const terms = sumOf(
      own,
      ({ kept, cost }, j) => quantities[j] * (kept * Math.abs(chokes[j]) + Math.abs(cost)),
    )
    return { prices, bound: dot(margins, quantities) / 2 + ROUNDING * terms }
  }
}
