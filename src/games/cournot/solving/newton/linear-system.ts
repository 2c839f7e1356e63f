/**
 * A Newton step at a cost linear in the plants. The Jacobian is a diagonal, plus rank one for each plant, plus a small
 * block for each owner's sales by market, plus one for the aggregates: the markets' totals and the shadow prices.
 * Each level is eliminated in turn.
 */
import { compileOfMany } from '../../../../maths/formula/compile.ts'
import { derivative } from '../../../../maths/formula/derivative.ts'
import { isNumber, type Tree } from '../../../../maths/formula/tree.ts'
import { totalsOf, type Industry, type Owner } from '../../industry.ts'
import { variablesOf } from '../../verdict/reply.ts'
import { eliminate } from '../../../../maths/elimination.ts'

/**
 * Δyᵢ = easeᵢ × (forceᵢ − ΔTᵢ − (AᵀΔμ)ᵢ − Δπ) for each sale, where π is its plant's marginal cost;
 * Σ Δy = give × Δπ − drift for each plant; and AΔy = softness × Δμ + room for each constraint.
 */
export interface Linearisation {
  ease: Float64Array
  force: Float64Array
  give: Float64Array
  drift: Float64Array
  softness: Float64Array
  room: Float64Array
}

export interface Step {
  sales: Float64Array
  marginalCosts: Float64Array
  shadowPrices: Float64Array
}

/** A derivative of one market's net price, by the total of market `by`, and perhaps again by `andBy`. */
interface Effect {
  by: number
  andBy: number
  at: (totals: Float64Array) => number
  value: number
}

/** An owner's aggregates (the markets that it serves, then all constraints), and its part of the solution. */
interface Block {
  owner: Owner
  /** Of its plants among all. */
  plants: number[]
  aggregates: number[]
  /** How many of them are markets. */
  served: number
  matrix: Float64Array
}

export class LinearSystem {
  private readonly industry: Industry
  private readonly slopes: Effect[][]
  private readonly bends: Effect[][]
  private readonly blocks: Block[]
  /** The number of aggregates. */
  private readonly count: number
  /** For the owner in hand: each aggregate's place in its block, and its sales there. */
  private readonly place: Int32Array
  private readonly sold: Float64Array

  constructor(industry: Industry) {
    const { markets, constraints, owners, terms, sales } = industry
    this.industry = industry
    const count = (this.count = markets.length + constraints.length)
    const effectsOf = (tree: Tree, first?: number): (Effect & { tree: Tree })[] =>
      markets.flatMap((_, m) => {
        const slope = derivative(tree, m)
        return isNumber(slope, 0)
          ? []
          : [{ by: first ?? m, andBy: m, tree: slope, at: compileOfMany(slope), value: 0 }]
      })
    const slopes = markets.map(({ net }) => effectsOf(net))
    this.slopes = slopes
    this.bends = slopes.map((effects) => effects.flatMap(({ tree, by }) => effectsOf(tree, by)))
    const limits = constraints.map((_, k) => markets.length + k)
    this.blocks = owners.map((owner) => {
      const served = [...new Set(variablesOf(owner).map((i) => sales[i].market))]
      const size = served.length + limits.length
      return {
        owner,
        plants: [],
        aggregates: [...served, ...limits],
        served: served.length,
        matrix: new Float64Array(size * (size + 1 + count)),
      }
    })
    terms.forEach(({ first }, t) => this.blocks[sales[first].owner].plants.push(t))
    this.place = new Int32Array(count)
    this.sold = new Float64Array(count)
  }

  solve(point: Float64Array, linear: Linearisation): Step {
    const { count, industry } = this
    const markets = industry.markets.length
    const totals = totalsOf(industry, point)
    for (const effect of [...this.slopes, ...this.bends].flat()) effect.value = effect.at(totals)

    // Each owner's aggregates change by u₀ − U × (the change in all aggregates), and these must add up.
    const width = count + 1
    const whole = new Float64Array(count * width)
    const coupling = new Float64Array(count * count)
    const spread = new Float64Array(count)
    for (const block of this.blocks) {
      this.reduce(block, point, linear, coupling, spread)
      const { aggregates, matrix } = block
      const size = aggregates.length
      for (let a = 0; a < size; a++) {
        const [from, to] = [a * (size + width) + size, aggregates[a] * width]
        whole[to + count] += matrix[from]
        for (let g = 0; g < count; g++) whole[to + g] += matrix[from + 1 + g]
      }
    }
    for (let g = 0; g < count; g++) {
      whole[g * width + g] += g < markets ? 1 : linear.softness[g - markets]
      if (g >= markets) whole[g * width + count] -= linear.room[g - markets]
    }
    eliminate(whole, count, width)
    const changes = spread.map((_, g) => whole[g * width + count])

    const step = {
      sales: new Float64Array(industry.sales.length),
      marginalCosts: new Float64Array(industry.terms.length),
      shadowPrices: changes.slice(markets),
    }
    for (const block of this.blocks) this.expand(block, point, linear, changes, step, spread)
    return step
  }

  private takeUp({ owner, aggregates }: Block, point: Float64Array): void {
    this.place.fill(-1)
    this.sold.fill(0)
    aggregates.forEach((g, a) => (this.place[g] = a))
    for (const { first, count } of owner.plants) {
      for (let i = first; i < first + count; i++) this.sold[this.industry.sales[i].market] += point[i]
    }
  }

  /** Calls `add` with each ∂T/∂(the owner's own sales) and ∂T/∂(an aggregate), by the place of T's market. */
  private forEachSlope(
    { owner: { conduct }, aggregates, served }: Block,
    add: (a: number, isOwn: boolean, by: number, value: number) => void,
  ): void {
    const { place, sold } = this
    for (let a = served; a < aggregates.length; a++) add(a, false, aggregates[a], 1)
    for (let a = 0; a < served; a++) {
      const m = aggregates[a]
      for (const { by, value } of this.slopes[m]) {
        add(a, false, by, -value)
        if (place[by] >= 0) add(place[by], true, a, -conduct * value)
      }
      for (const { by, andBy, value } of this.bends[m]) {
        if (place[by] >= 0) add(place[by], false, andBy, -conduct * sold[m] * value)
      }
    }
  }

  /** Leaves u₀ and U in the block. `coupling` and `spread` are room to work in. */
  private reduce(
    block: Block,
    point: Float64Array,
    linear: Linearisation,
    coupling: Float64Array,
    spread: Float64Array,
  ): void {
    const { sales, terms, constraints } = this.industry
    const { ease, force } = linear
    const { matrix, served } = block
    const size = block.aggregates.length
    const width = size + 1 + this.count
    this.takeUp(block, point)
    matrix.fill(0)
    coupling.fill(0, 0, size * size)
    for (const t of block.plants) {
      const { first, count } = terms[t]
      let [weight, pull] = [linear.give[t], linear.drift[t]]
      spread.fill(0)
      for (let i = first; i < first + count; i++) {
        weight += ease[i]
        pull += ease[i] * force[i]
      }
      if (weight === 0) continue
      for (let i = first; i < first + count; i++) {
        const [a, move] = [this.place[sales[i].market], ease[i] * (force[i] - pull / weight)]
        spread[a] += ease[i]
        matrix[a * width + size] += move
        coupling[a * size + a] += ease[i]
        for (let k = 0; k < constraints.length; k++) {
          const [b, use] = [served + k, constraints[k].coefficients[i]]
          spread[b] += ease[i] * use
          matrix[b * width + size] += move * use
          coupling[a * size + b] += ease[i] * use
          coupling[b * size + a] += ease[i] * use
          for (let l = 0; l < constraints.length; l++)
            coupling[b * size + served + l] += ease[i] * use * constraints[l].coefficients[i]
        }
      }
      for (let a = 0; a < size; a++) {
        const share = spread[a] / weight
        for (let b = 0; share !== 0 && b < size; b++) coupling[a * size + b] -= share * spread[b]
      }
    }
    for (let a = 0; a < size; a++) matrix[a * width + a] = 1
    this.forEachSlope(block, (a, isOwn, by, value) => {
      const column = isOwn ? by : size + 1 + by
      for (let row = 0; row < size; row++) matrix[row * width + column] += coupling[row * size + a] * value
    })
    eliminate(matrix, size, width)
  }

  /** From the change in all aggregates back to the owner's sales. `shifts` is room to work in. */
  private expand(
    block: Block,
    point: Float64Array,
    linear: Linearisation,
    changes: Float64Array,
    step: Step,
    shifts: Float64Array,
  ): void {
    const { sales, terms, constraints } = this.industry
    const { ease, force } = linear
    const { matrix, served, aggregates } = block
    const size = aggregates.length
    const width = size + 1 + this.count
    this.takeUp(block, point)
    for (let a = 0; a < size; a++) {
      for (let g = 0; g < this.count; g++)
        matrix[a * width + size] -= matrix[a * width + size + 1 + g] * changes[g]
    }
    shifts.fill(0)
    this.forEachSlope(block, (a, isOwn, by, value) => {
      shifts[a] += value * (isOwn ? matrix[by * width + size] : changes[by])
    })
    for (const t of block.plants) {
      const { first, count } = terms[t]
      let [weight, pull] = [linear.give[t], linear.drift[t]]
      for (let i = first; i < first + count; i++) {
        let net = force[i] - shifts[this.place[sales[i].market]]
        for (let k = 0; k < constraints.length; k++)
          net -= constraints[k].coefficients[i] * shifts[served + k]
        step.sales[i] = net
        weight += ease[i]
        pull += ease[i] * net
      }
      step.marginalCosts[t] = weight === 0 ? 0 : pull / weight
      for (let i = first; i < first + count; i++)
        step.sales[i] = ease[i] * (step.sales[i] - step.marginalCosts[t])
    }
  }
}
