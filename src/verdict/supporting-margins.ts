import { type Interval, negate, isBounded } from '../maths/formula/interval.ts'
import { clamp } from '../maths/scalar/bisect.ts'
import type { Curve } from '../maths/scalar/curve.ts'
import { sumOf } from '../maths/vector.ts'
import { totalOf } from '../methods/problem/inequality.ts'
import type { Candidate } from './local-solution.ts'
import { type Programme, totalsIn, type Sum, membersOf } from './programme.ts'

/** A total this close to a kink, relative to the point, is on it. */
const ON_KINK = 1e-10

/**
 * On a kink a sum has a range of marginal losses, and only some of them support the point. With r = −margin and π a
 * term's marginal cost, r − π ≤ slope for each variable, with equality where it is in use. Such bounds on differences
 * have a highest and a lowest solution, and this is the mean of the two. Null if no sum is on a kink.
 */
export function withSupportingMargins(programme: Programme, candidate: Candidate): Candidate | null {
  const { terms, sums, slope, constraints, joint, size } = programme
  const { point, shadowPrices } = candidate
  const slopesNear = (curve: Curve, x: number): Interval => ({
    lo: curve.slopesAt(clamp(x - ON_KINK * size, curve.lo, curve.hi))[0],
    hi: curve.slopesAt(clamp(x + ON_KINK * size, curve.lo, curve.hi))[1],
  })
  const totals = totalsIn(programme, point)
  const isOnKink = ({ loss }: Sum, c: number): boolean =>
    loss.pieces.some(({ lo, hi }) =>
      [lo, hi].some((end) => end !== 0 && Math.abs(end - totals[c]) <= ON_KINK * size),
    )
  if (joint || !sums.some(isOnKink)) return null

  const revenues = sums.map(({ loss }, c) => ({ ...negate(slopesNear(loss, totals[c])) }))
  const costs = terms.map((term) => ({ ...slopesNear(term.cost, totalOf(term, point)) }))
  for (let pass = 0; pass <= sums.length; pass++) {
    terms.forEach((term, t) => {
      for (const i of membersOf(term)) {
        const [revenue, cost] = [revenues[sums.findIndex(({ members }) => members.includes(i))], costs[t]]
        const charge =
          slope[i] + sumOf(constraints, ({ coefficients }, k) => shadowPrices[k] * coefficients[i])
        revenue.hi = Math.min(revenue.hi, cost.hi + charge)
        cost.lo = Math.max(cost.lo, revenue.lo - charge)
        if (term.count > 1 && point[i] <= ON_KINK * size) continue
        revenue.lo = Math.max(revenue.lo, cost.lo + charge)
        cost.hi = Math.min(cost.hi, revenue.hi - charge)
      }
    })
  }
  const margins = candidate.margins.map((margin, c) => {
    const { lo, hi } = revenues[c]
    return -(isBounded(revenues[c]) ? (lo + hi) / 2 : clamp(-margin, lo, hi))
  })
  return { ...candidate, margins }
}
