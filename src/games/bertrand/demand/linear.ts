/**
 * Linear demand that never goes below zero. A product that would sell less than nothing counts at its choke price, at
 * which it sells just nothing: Shubik and Levitan, Market Structure and Behavior (1980).
 */
import { narrowed } from '../../../maths/boxes/affine.ts'
import { solveComplementarity } from '../../../maths/complementarity.ts'
import { inverseOf, isNegativeDefinite, pivotsOf, solveLinear } from '../../../maths/elimination.ts'
import { minus, times } from '../../../maths/formula/build.ts'
import type { Tree } from '../../../maths/formula/tree.ts'
import { dot, sumOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import { constantMarginalCost } from '../costs.ts'
import { hasPlainAims, type Sellers } from '../market.ts'
import type { BestOffers, Demand, Offer, Regime, Sales, UnitCosts } from './demand.ts'
import { Reduced, toggled } from './linear-regime.ts'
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

class LinearSales implements Sales {
  readonly quantities: Float64Array
  private readonly demand: LinearDemand
  private readonly asked: Float64Array
  /** As they count: no higher than the choke price. */
  readonly prices: Float64Array
  private readonly reduced: Reduced
  private readonly neighbours = new Map<number, Reduced>()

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
      if (place < 0) return this.upToKink(sellers, costs, j, targetOf(sellers, this, costs, j))
      const { kept } = sellers.products[j]
      if (costs.own[j] >= kept * choke) return costs.own[j] / kept
      const forgone = weighedMargins(sellers, prices, costs, j, (k) =>
        reduced.out.includes(k) ? 0 : reduced.diversionsFrom(k)[place],
      )
      const breakEven = (costs.own[j] + forgone) / kept
      return Math.max(breakEven, (choke + breakEven) / 2)
    })
  }

  /** Demand has a kink where a rival starts or stops selling. A step goes past it only if the far side asks for that too. */
  private upToKink(sellers: Sellers, costs: UnitCosts, j: number, target: number): number {
    const { prices, quantities, asked, reduced, demand } = this
    const step = target - prices[j]
    let [rival, share] = [-1, 1]
    for (let r = 0; r < prices.length; r++) {
      if (sellers.products[r].owner === sellers.products[j].owner) continue
      const place = reduced.out.indexOf(r)
      const [room, rate] =
        place < 0
          ? [quantities[r], -reduced.slopeOf(r, j)]
          : [asked[r] - prices[r], reduced.chokeSlope(place, j)]
      if (rate * step > 0 && room < share * rate * step)
        [rival, share] = [r, Math.max(0, room) / (rate * step)]
    }
    if (rival < 0) return target
    const beyond = this.neighbours.get(rival) ?? new Reduced(demand, toggled(reduced.out, rival))
    this.neighbours.set(rival, beyond)
    const kink = prices[j] + share * step
    const there = {
      prices: prices.map((price, k) => (k === j ? kink : price)),
      quantities: quantities.map((quantity, k) => quantity + share * step * reduced.slopeOf(k, j)),
      slopeOf: (k: number, l: number) => beyond.slopeOf(k, l),
      steepness: (k: number) => this.steepness(k),
    }
    const further = targetOf(sellers, there, costs, j)
    return (further - kink) * step > 0 ? further : kink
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
        const next = toggled(out, j)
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
