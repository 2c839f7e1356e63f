import type { Curve } from '../maths/scalar/curve.ts'
import { globalMinimum } from '../maths/scalar/minimum.ts'
import { bestOf, dot, largest, sumOf } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import type { Candidate } from './local-solution.ts'
import { membersOf, totalIn, type Programme } from './programme.ts'

const DOUBLINGS = 60
const BISECTIONS = 45

/**
 * Raises the dual function one multiplier at a time. With nonconvex costs the first-order conditions of one point
 * give poor multipliers, and these give the bound of the costs' convex envelopes.
 */
export function* withBestMultipliers(programme: Programme, candidate: Candidate): Work<Candidate> {
  const count = programme.sums.length
  const multipliers = Float64Array.of(...candidate.margins, ...candidate.shadowPrices).map((value) =>
    Number.isFinite(value) ? value : 0,
  )
  for (const k of multipliers.keys()) {
    const at = (value: number): Trial => {
      multipliers[k] = k < count ? value : Math.max(0, value)
      return { multiplier: multipliers[k], ...dualAt(programme, multipliers, k) }
    }
    multipliers[k] = yield* climb(
      at,
      multipliers[k],
      Math.abs(multipliers[k]) / 16 || largest(programme.slope) || 1,
    )
  }
  return { ...candidate, margins: multipliers.slice(0, count), shadowPrices: multipliers.slice(count) }
}

interface Trial {
  multiplier: number
  value: number
  slope: number
}

/** The top of a concave function, by bisection on its slope. */
function* climb(at: (multiplier: number) => Trial, from: number, stride: number): Work<number> {
  let near = at(from)
  let far = near
  const direction = Math.sign(near.slope)
  for (let k = 0; k < DOUBLINGS && far.slope * direction > 0; k++, stride *= 2) {
    yield
    ;[near, far] = [far, at(far.multiplier + direction * stride)]
    if (far.multiplier === near.multiplier) break
  }
  for (let k = 0; k < BISECTIONS && far.slope * direction < 0; k++) {
    yield
    const middle = at((near.multiplier + far.multiplier) / 2)
    if (middle.slope * direction > 0) near = middle
    else far = middle
  }
  return far.value > near.value ? far.multiplier : near.multiplier
}

/** The least loss at these multipliers, and its slope by multiplier k. */
function dualAt(
  { terms, sums, constraints, slope: plain }: Programme,
  multipliers: Float64Array,
  k: number,
): Omit<Trial, 'multiplier'> {
  const slope = plain.map(
    (value, i) =>
      value + sumOf(constraints, ({ coefficients }, c) => multipliers[sums.length + c] * coefficients[i]),
  )
  sums.forEach(({ members }, c) => members.forEach((i) => (slope[i] += multipliers[c])))
  let value = -sumOf(constraints, ({ limit }, c) => multipliers[sums.length + c] * limit)
  const minimise = (curve: Curve, tilt: number): number => {
    const found = globalMinimum(curve, { center: 0, slope: tilt, stiffness: 0, from: curve.lo, to: curve.hi })
    value += found.value
    return found.argument
  }
  const best = new Float64Array(slope.length)
  for (const term of terms) {
    const cheapest = bestOf(membersOf(term), (i) => -slope[i])
    best[cheapest] = minimise(term.cost, slope[cheapest])
  }
  const totals = sums.map(({ loss }, c) => minimise(loss, -multipliers[c]))
  const constraint = k < sums.length ? null : constraints[k - sums.length]
  return {
    value,
    slope: constraint
      ? dot(constraint.coefficients, best) - constraint.limit
      : totalIn(sums[k], best) - totals[k],
  }
}
