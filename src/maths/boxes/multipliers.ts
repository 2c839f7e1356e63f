import { solveLinear } from '../elimination.ts'
import type { Interval } from '../formula/interval.ts'
import { sumOf } from '../vector.ts'

/** value + ⟨slope, u⟩. */
export interface Plane {
  value: number
  slope: number[]
}

/** No more conditions than this are weighed at once. */
const MOST_CONDITIONS = 6

/**
 * The λ ≥ 0 for which objective + Σ λ × condition has the lowest maximum on the box. That is the dual of a linear
 * programme, so some best λ levels the sum in as many variables as it has entries above zero. All are tried.
 */
export function bestMultipliers(
  objective: number[],
  conditions: Plane[],
  box: readonly Interval[],
): number[] {
  const maximum = (multipliers: number[]): number =>
    sumOf(conditions, ({ value }, k) => multipliers[k] * value) +
    sumOf(box, ({ lo, hi }, i) => {
      const slope = objective[i] + sumOf(conditions, (condition, k) => multipliers[k] * condition.slope[i])
      return Math.max(slope * lo, slope * hi)
    })
  let best = conditions.map(() => 0)
  let least = maximum(best)
  const levelled = subsets(box.length)
  for (const chosen of subsets(Math.min(conditions.length, MOST_CONDITIONS))) {
    for (const variables of levelled) {
      if (variables.length !== chosen.length) continue
      const solution = solveLinear(
        variables.map((i) => chosen.map((k) => conditions[k].slope[i])),
        variables.map((i) => -objective[i]),
      )
      if (!solution.every((entry) => entry > 0 && entry < Infinity)) continue
      const multipliers = conditions.map((_, k) => solution[chosen.indexOf(k)] ?? 0)
      const value = maximum(multipliers)
      if (value < least) [best, least] = [multipliers, value]
    }
  }
  return best
}

const known: number[][][] = []

/** Those of 0, …, size − 1 that are not empty. */
function subsets(size: number): number[][] {
  return (known[size] ??= Array.from({ length: 2 ** size - 1 }, (_, bits) =>
    [...Array(size).keys()].filter((i) => (bits + 1) & (1 << i)),
  ))
}
