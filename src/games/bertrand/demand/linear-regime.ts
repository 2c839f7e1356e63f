import { inverseOf } from '../../../maths/elimination.ts'
import { ZERO } from '../../../maths/formula/build.ts'
import type { Tree } from '../../../maths/formula/tree.ts'
import { sumOf } from '../../../maths/vector.ts'
import { affine } from './regimes.ts'

export interface Linear {
  intercepts: Float64Array
  slopes: Float64Array[]
}

export const toggled = (out: readonly number[], j: number): number[] =>
  out.includes(j) ? out.filter((k) => k !== j) : [...out, j].sort((a, b) => a - b)

/** Linear demand while the products in `out` sell nothing, and the others something. */
export class Reduced {
  readonly out: readonly number[]
  private readonly demand: Linear
  private readonly inverse: Float64Array[]
  private readonly diversions = new Map<number, number[]>()

  constructor(demand: Linear, out: readonly number[]) {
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

  /** Of the choke price of the product at this place among those that are out, in another's price. */
  chokeSlope(place: number, k: number): number {
    return sumOf(this.out, (s, column) => this.inverse[place][column] * this.demand.slopes[s][k])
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
