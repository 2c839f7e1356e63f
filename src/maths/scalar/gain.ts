import { FAR } from './bisect.ts'
import type { Curve } from './curve.ts'
import { provenMinimum, type Minimum } from './minimum.ts'

/** A gain counts when it exceeds `fixed` + `perUnit` × the distance moved. */
export interface Allowance {
  fixed: number
  perUnit: number
}

/** A loss to minimise, curve(y) + slope × y, and where its chooser stands now. */
export interface Choice {
  curve: Curve
  slope: number
  current: number
}

export interface Gain {
  /** The best move found, and what it surely gains. */
  best: number
  found: number
  unbounded: boolean
  /** No move gains more. Where `radius` is set, no move within that distance. */
  bound: number
  radius: number | null
  /** No move, however far, gains more than this plus the allowance for its distance. */
  excess: number
  /** Every gain is proved to be within the allowance, or one is shown to exceed it, or neither. */
  status: 'none' | 'found' | 'unknown'
}

/** How far the gain is bounded on an unbounded side, as a multiple of the size of the point. */
const RADIUS = 10

/** The most that can be gained by moving one variable. `size` is the scale of the point that it belongs to. */
export function largestGain({ curve, slope, current }: Choice, allowance: Allowance, size: number): Gain {
  const search = (from: number, to: number, handicap = 0): Minimum => {
    // With nothing at stake, a search for the last digit of a zero would never end.
    const tolerance = Math.max(allowance.fixed / 4, handicap === 0 ? 1e-6 * allowance.perUnit * size : 0)
    return provenMinimum(
      curve,
      { center: current, slope: slope + handicap, stiffness: 0, from, to },
      tolerance,
    )
  }
  const { argument, value, lowerBound, unbounded } = search(curve.lo, curve.hi)
  const bound = 0 - lowerBound
  const gain = { best: argument, found: Math.max(0, -value), unbounded, bound, excess: bound, radius: null }
  if (gain.bound <= allowance.fixed) return { ...gain, status: 'none' }
  if (gain.found > allowance.fixed + allowance.perUnit * Math.abs(argument - current)) {
    return { ...gain, status: 'found' }
  }

  const sides = [search(curve.lo, current, -allowance.perUnit), search(current, curve.hi, allowance.perUnit)]
  const refuting = sides.find((side) => -side.value > allowance.fixed)
  if (refuting) {
    const found = allowance.perUnit * Math.abs(refuting.argument - current) - refuting.value
    return { ...gain, best: refuting.argument, found, unbounded: refuting.unbounded, status: 'found' }
  }
  const excess = Math.max(...sides.map((side) => 0 - side.lowerBound))
  if (!(excess <= allowance.fixed)) return { ...gain, status: 'unknown' }
  if (bound < Infinity && Math.abs(argument) < FAR) return { ...gain, excess, status: 'none' }
  const radius = RADIUS * Math.max(size, Math.abs(current)) || 1
  const nearby = 0 - search(current - radius, current + radius).lowerBound
  return { best: current, found: 0, unbounded: false, bound: nearby, excess, radius, status: 'none' }
}
