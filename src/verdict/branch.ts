import { FAR, splitPoint } from '../maths/scalar/bisect.ts'
import { isConvex } from '../maths/scalar/convexity.ts'
import { Curve, areSameCurves } from '../maths/scalar/curve.ts'
import { bestOf } from '../maths/vector.ts'
import type { Term } from '../methods/problem/inequality.ts'
import type { DualBound } from './dual-bound.ts'
import { reachOf } from './local-solution.ts'
import { type Programme, membersOf } from './programme.ts'

/** Splits the curve that does most to keep a bound open. Null if no split would help. */
export function branch(programme: Programme, { parts }: DualBound): Programme[] | null {
  const { terms, joint, allowance, size } = programme
  const curves = curvesOf(programme)
  const isSum = (b: number): boolean => b >= terms.length
  const wide = [...curves.keys()].filter((b) => curves[b].lo < curves[b].hi || curves[b].pieces.length > 1)
  // A kink in a sum has no one marginal loss, convex or not.
  const kinked = wide.find((b) => isSum(b) && curves[b].pieces.filter(({ lo, hi }) => lo < hi).length > 1)
  const bent = wide.filter((b) => !isConvex(curves[b]))
  const restless = bent.filter((b) => parts[b].bound > allowance.fixed / curves.length)
  const others = [...bent.filter((b) => !isSum(b)), ...(joint ? wide.filter(isSum) : [])]
  let chosen = kinked
  if (restless.length > 0) chosen ??= bestOf(restless, (b) => parts[b].bound)
  if (others.length > 0)
    chosen ??= bestOf(others, (b) => Math.atan(curves[b].hi / size) - Math.atan(curves[b].lo / size))
  if (chosen === undefined) return null

  const { from, best } = parts[chosen]
  const toward =
    Math.abs(best) < FAR ? (from + best) / 2 : from + Math.sign(best) * Math.max(Math.abs(from), size)
  return split(programme, chosen, joint && isSum(chosen) ? NaN : toward)
}

const curvesOf = ({ terms, sums }: Programme): Curve[] => [
  ...terms.map(({ cost }) => cost),
  ...sums.map(({ loss }) => loss),
]

/** For each curve, the pieces that a local search cannot take together: a nonconvex cost's, or a kinked sum's. */
function piecesApart(programme: Programme): number[] {
  return curvesOf(programme).map((curve, b) => {
    if (b >= programme.terms.length) return Math.max(1, curve.pieces.filter(({ lo, hi }) => lo < hi).length)
    return isConvex(curve) ? 1 : curve.pieces.length
  })
}

export const patternsOf = (programme: Programme): number =>
  piecesApart(programme).reduce((product, count) => product * count, 1)

/** Splits the first curve that has such pieces. */
export function piecesOf(programme: Programme): Programme[] | null {
  const chosen = piecesApart(programme).findIndex((count) => count > 1)
  return chosen < 0 ? null : split(programme, chosen, NaN)
}

function split(programme: Programme, chosen: number, preferred: number): Programme[] | null {
  const curves = curvesOf(programme)
  const halves = halvesOf(curves[chosen], preferred)
  if (!halves) return null
  // Either all twins are in the lower half, or one is in the upper, and it may as well be this one.
  const lowered = chosen < programme.terms.length ? twinsOf(programme, chosen) : [chosen]
  return [lowered, [chosen]].flatMap((among, h) =>
    withCurves(
      programme,
      curves.map((curve, b) => (among.includes(b) ? halves[h] : curve)),
    ),
  )
}

/** The terms that can trade places with this one, itself included. */
function twinsOf({ terms, slope, sums, constraints }: Programme, t: number): number[] {
  const { cost, first, count } = terms[t]
  const isSameSale = (i: number, j: number): boolean =>
    slope[i] === slope[j] &&
    sums.every(({ members }) => members.includes(i) === members.includes(j)) &&
    constraints.every(({ coefficients }) => coefficients[i] === coefficients[j])
  const isTwin = (other: Term): boolean =>
    other.count === count &&
    membersOf(other).every((i, k) => isSameSale(i, first + k)) &&
    areSameCurves(cost, other.cost)
  return [...terms.keys()].filter((other) => isTwin(terms[other]))
}

function halvesOf(curve: Curve, preferred: number): Curve[] | null {
  const { pieces, lo, hi } = curve
  const half = pieces.length >> 1
  if (half > 0) return [new Curve(pieces.slice(0, half)), new Curve(pieces.slice(half))]
  const margin = hi - lo < Infinity ? (hi - lo) / 16 : 0
  const cut = preferred > lo + margin && preferred < hi - margin ? preferred : splitPoint(lo, hi)
  return Number.isNaN(cut) ? null : [curve.between(lo, cut), curve.between(cut, hi)]
}

/** Narrows the terms and the sums to what each leaves to the other. Empty if that is nothing. */
function withCurves(programme: Programme, curves: Curve[]): Programme[] {
  const terms = programme.terms.map((term, t) => {
    const c = programme.sums.findIndex(({ members }) => members.includes(term.first))
    if (c < 0 || term.count > 1) return { ...term, cost: curves[t] }
    const { lo, hi } = curves[programme.terms.length + c]
    return { ...term, cost: curves[t].between(programme.sums[c].members.length === 1 ? lo : 0, hi) }
  })
  if (terms.some(({ cost }) => cost.pieces.length === 0)) return []
  const sums = programme.sums.map(({ members }, c) => ({
    members,
    loss: curves[terms.length + c].between(...reachOf({ terms }, members)),
  }))
  return sums.every(({ loss }) => loss.pieces.length > 0) ? [{ ...programme, terms, sums }] : []
}
