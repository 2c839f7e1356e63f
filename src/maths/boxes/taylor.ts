/** The bound on a box from the value and slope at one point of it and the enclosures of the derivatives. */
import * as I from '../formula/interval.ts'
import type { Interval } from '../formula/interval.ts'
import { sumOf } from '../vector.ts'
import type { Enclosures } from './enclosures.ts'
import { bestMultipliers } from './multipliers.ts'
import { quadraticBound } from './quadratic.ts'
import type { Patch } from './patch.ts'
import type { Taped } from './region.ts'

/** A condition with its multiplier. */
export interface Weighted {
  taped: Taped
  weight: number
}

export interface Expansion {
  bound: number
  /** Where the expansion peaks, and the conditions that hold it there. */
  peak: number[]
  binding: Weighted[]
  /** How much of the bound's slack each variable's width may account for. */
  blame: number[]
}

export const middle = ({ lo, hi }: Interval): number => lo / 2 + hi / 2
const radius = (a: Interval): number => Math.max(a.hi - middle(a), middle(a) - a.lo)
/** Covers the rounding of the sums of products below. */
const SAFETY = 1 + 1e-13

/** Where the conditions hold, the objective is at most itself plus any positive multiples of them. That sum is expanded. */
export function expand({ region, box, whole, wide, open }: Patch, center: number[], goal: number): Expansion {
  const isWide = (i: number): boolean => (wide & (1 << i)) !== 0
  const moving = [...box.keys()].filter((i) => !isWide(i) && box[i].lo < box[i].hi)
  const units = moving.map((i) => radius(box[i]))
  const reach = moving.map((i, k) => I.divide(I.subtract(box[i], I.exactly(center[i])), I.exactly(units[k])))
  const sides = box.map((side, i) => (isWide(i) ? side : I.exactly(center[i])))
  const here = region.on(sides, wide)
  const slopesOf = ({ gradient }: Taped): number[] =>
    moving.map((i, k) => middle(here.of(gradient[i])) * units[k])

  const planes = open.map((condition) => ({ value: here.of(condition.value).hi, slope: slopesOf(condition) }))
  const usable = [...open.keys()].filter((k) =>
    Number.isFinite(planes[k].value + sumOf(planes[k].slope, Math.abs)),
  )
  const multipliers = bestMultipliers(
    slopesOf(region.objective),
    usable.map((k) => planes[k]),
    reach,
  )
  const terms = usable
    .map((k, u) => ({ taped: open[k], weight: multipliers[u] }))
    .filter(({ weight }) => weight > 0)
  const sum = (enclosures: Enclosures, pick: (taped: Taped) => number): Interval =>
    terms.reduce(
      (total, { taped, weight }) => I.add(total, I.multiply(I.exactly(weight), enclosures.of(pick(taped)))),
      enclosures.of(pick(region.objective)),
    )
  const rise = (slopes: Interval[]): number =>
    SAFETY * sumOf(slopes, (slope, k) => I.multiply(slope, reach[k]).hi)
  const slopesOn = (enclosures: Enclosures, pick: typeof sum): Interval[] =>
    moving.map((i, k) =>
      I.multiply(
        pick(enclosures, ({ gradient }) => gradient[i]),
        I.exactly(units[k]),
      ),
    )

  const value = sum(here, (taped) => taped.value)
  const slopes = slopesOn(whole, sum)
  const blame = box.map((_, i) => (isWide(i) ? value.hi - value.lo : 0))
  moving.forEach((i, k) => (blame[i] = I.magnitude(slopes[k])))
  const first = { bound: I.add(value, I.exactly(rise(slopes))).hi, peak: center, binding: terms, blame }
  const isExcluded = open.some(
    (condition) =>
      I.add(here.of(condition.value), I.exactly(rise(slopesOn(whole, (on, pick) => on.of(pick(condition))))))
        .hi < 0,
  )
  if (isExcluded) return { ...first, bound: -Infinity }
  if (first.bound <= goal) return first

  const slope = slopesOn(here, sum)
  const hessian = moving.map((i, k) =>
    moving.map((j, l) =>
      I.multiply(
        sum(whole, (taped) => taped.hessian[i][j]),
        I.multiply(I.exactly(units[Math.min(k, l)]), I.exactly(units[Math.max(k, l)])),
      ),
    ),
  )
  if (![...slope, ...hessian.flat()].every(I.isBounded)) return first
  // The uncertainty of each cross term moves to the diagonal, since 2 |u v| ≤ u² + v².
  const curvature = hessian.map((row, k) =>
    row.map((entry, l) =>
      l !== k
        ? middle(entry)
        : I.add(entry, I.exactly(SAFETY * sumOf(row, (other, m) => (m === k ? 0 : radius(other))))).hi,
    ),
  )
  const top = quadraticBound(slope.map(middle), curvature, reach)
  const noise = SAFETY * sumOf(slope, (entry, k) => radius(entry) * I.magnitude(reach[k]))
  const peak = center.slice()
  moving.forEach((i, k) => (peak[i] += top.point[k] * units[k]))
  const bound = I.add(value, I.exactly(top.bound + noise)).hi
  return { ...first, bound: Math.min(first.bound, bound), peak }
}
