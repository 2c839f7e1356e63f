import type { Curve } from '../maths/scalar/curve.ts'
import { largestGain, type Gain } from '../maths/scalar/gain.ts'
import { bestOf, dot, sumOf } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import { totalOf } from '../methods/problem/inequality.ts'
import { withinRanges, type Candidate } from './local-solution.ts'
import { fall, lossesAt, membersOf, ROUNDING, totalsIn, type Programme } from './programme.ts'

export interface DualBound {
  /** No point of the programme gains more. Where `radius` is set, none within that distance. */
  bound: number
  radius: number | null
  /** No point, however far, gains more than this plus the allowance for its distance. */
  excess: number
  /** Of each term, then of each sum: where it stands, and what it would do at these multipliers. */
  parts: (Gain & { from: number })[]
  /** Each term at its own best. */
  best: Float64Array
}

/**
 * An upper bound on the gain over the losses `before`, by weak duality: with the sums and the constraints priced,
 * the programme falls apart into problems of one variable. It is tight for a convex programme at its solution.
 */
export function* dualBound(programme: Programme, before: number[], candidate: Candidate): Work<DualBound> {
  const margins = candidate.margins.map((margin) => (Number.isFinite(margin) ? margin : 0))
  const plain = yield* boundAt(programme, before, { ...candidate, margins })
  if (plain.radius === null || margins.length === 0) return plain
  // At a constant cost, rounding alone can make endless output pay. A shade less marginal revenue rules that out.
  const shaded = margins.map((margin, c) => margin + perUnitOf(programme, programme.sums[c].members) / 4)
  const finite = yield* boundAt(programme, before, { ...candidate, margins: shaded })
  return finite.radius === null && finite.excess <= Math.max(0, plain.excess) + programme.allowance.fixed / 2
    ? finite
    : plain
}

const perUnitOf = ({ allowance }: Programme, members: number[]): number =>
  Math.min(...members.map((i) => allowance.perUnit[i]))

function* boundAt(
  programme: Programme,
  before: number[],
  { point, margins: given, shadowPrices }: Candidate,
): Work<DualBound> {
  const { terms, sums, joint, constraints, allowance, size } = programme
  const exact = totalsIn(programme, point)
  const totals = withinRanges(programme, exact)
  const minorant = joint?.below(
    sums.map(({ loss }) => loss),
    totals,
  )
  const margins = minorant?.isFlat ? given.map(() => 0) : given
  const after = lossesAt(programme, point, totals)
  if (minorant) after[after.length - 1] = minorant.level
  const drop = fall(before, after)
  let level = drop.value + drop.error

  const slope = programme.slope.slice()
  sums.forEach(({ members }, c) => {
    for (const i of members) slope[i] += margins[c]
    level += margins[c] * (totals[c] - exact[c]) + ROUNDING * Math.abs(margins[c] * exact[c])
  })
  constraints.forEach(({ coefficients, limit }, k) => {
    coefficients.forEach((a, i) => (slope[i] += shadowPrices[k] * a))
    const rounding = ROUNDING * sumOf(coefficients, (a, i) => Math.abs(a * point[i]))
    level += shadowPrices[k] * (limit - dot(coefficients, point) + rounding)
  })

  const fixed = allowance.fixed / (terms.length + sums.length)
  const part = (curve: Curve, tilt: number, from: number, members: number[]): DualBound['parts'][0] => ({
    ...largestGain(
      { curve, slope: tilt, current: from },
      { fixed, perUnit: perUnitOf(programme, members) },
      size,
    ),
    from,
  })
  const best = new Float64Array(point.length)
  const parts: DualBound['parts'] = []
  for (const term of terms) {
    yield
    const members = membersOf(term)
    const cheapest = bestOf(members, (i) => -slope[i])
    level += sumOf(members, (i) => (slope[i] - slope[cheapest]) * point[i])
    const gain = part(term.cost, slope[cheapest], totalOf(term, point), members)
    best[cheapest] = gain.best
    parts.push(gain)
  }
  for (const [c, { loss, members }] of sums.entries()) {
    yield
    parts.push(part(minorant?.curves[c] ?? loss, -margins[c], totals[c], members))
  }

  const total = (value: (gain: Gain) => number): number => {
    const sum = level + sumOf(parts, value)
    return Number.isNaN(sum) ? Infinity : sum
  }
  const radius = parts.reduce((least, gain) => Math.min(least, gain.radius ?? Infinity), Infinity)
  return {
    bound: total((gain) => gain.bound),
    excess: total((gain) => gain.excess),
    radius: radius < Infinity ? radius : null,
    parts,
    best,
  }
}

export type Bound = Pick<DualBound, 'bound' | 'excess' | 'radius'>
