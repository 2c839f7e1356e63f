import { solveLinear } from './elimination.ts'
import { sumOf } from './vector.ts'

/** Exchanges that swap every wrong entry at once, before Murty's rule of one at a time, which cannot cycle. */
const BLOCK_EXCHANGES = 20
const ROUNDING = 16 * Number.EPSILON

export interface Complementary {
  point: Float64Array
  values: Float64Array
  /** The entries that are below their limit, and whose value is zero. */
  lowered: number[]
}

/**
 * The x ≤ limits at which offset + matrix × x ≥ 0, with equality wherever x is below its limit. There is exactly one
 * if every principal minor of −matrix is positive. Null if none is found.
 */
export function solveComplementarity(
  matrix: readonly Float64Array[],
  offset: ArrayLike<number>,
  limits: Float64Array,
): Complementary | null {
  const all = [...limits.keys()]
  const isLowered = all.map((i) => limits[i] === Infinity)
  for (let exchanges = 0; exchanges < BLOCK_EXCHANGES + 20 * all.length; exchanges++) {
    const lowered = all.filter((i) => isLowered[i])
    const point = limits.map((limit, i) => (isLowered[i] ? 0 : limit))
    const valueOf = (i: number): number => offset[i] + sumOf(point, (x, k) => matrix[i][k] * x)
    solveLinear(
      lowered.map((i) => lowered.map((k) => -matrix[i][k])),
      lowered.map(valueOf),
    ).forEach((x, k) => (point[lowered[k]] = x))
    const values = point.map((_, i) => (isLowered[i] ? 0 : valueOf(i)))
    if (!point.every(Number.isFinite)) return null
    const noiseIn = (i: number): number => ROUNDING * sumOf(point, (x, k) => Math.abs(matrix[i][k] * x))
    const wrong = all.filter((i) => {
      const shortfall = isLowered[i] ? (limits[i] - point[i]) * -matrix[i][i] : values[i]
      return shortfall < 0 && -shortfall > noiseIn(i)
    })
    // A value within rounding of zero is zero, on either side.
    const settled = (value: number, i: number): number => (value > noiseIn(i) ? value : 0)
    if (wrong.length === 0) return { point, values: values.map(settled), lowered }
    // Lowering one entry can lift another's value, so the first is lowered alone if all would be.
    const isAll = lowered.length + wrong.length === all.length && wrong.every((i) => !isLowered[i])
    for (const i of exchanges < BLOCK_EXCHANGES && !isAll ? wrong : wrong.slice(0, 1))
      isLowered[i] = !isLowered[i]
  }
  return null
}
