/** Proofs that a market with convex costs has one equilibrium. docs/verdict.md gives the arguments. */
import { isPositiveDefinite } from '../../../maths/definite.ts'
import { plus, times, substitute } from '../../../maths/formula/build.ts'
import type { Interval } from '../../../maths/formula/interval.ts'
import { type Tree, constant, X, canKink } from '../../../maths/formula/tree.ts'
import { splitPoint } from '../../../maths/scalar/bisect.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import { type Curve, curveOf } from '../../../maths/scalar/curve.ts'
import { TooIntricate } from '../../../maths/scalar/roots.ts'
import type { Segment } from '../../../maths/scalar/segment.ts'
import { Smooth } from '../../../maths/scalar/smooth.ts'
import { sumOf } from '../../../maths/vector.ts'
import { type LinearConstraint, areAffine, type Term, totalOf } from '../../../methods/problem/inequality.ts'
import { membersOf } from '../../../verdict/programme.ts'
import { hasCrossEffects } from '../demand.ts'
import { formOf } from '../form.ts'
import { type Industry, weighedOwners } from '../industry.ts'
import { situationAt, type Situation } from '../situation.ts'

/** Ranges that one proof may look at. */
const BUDGET = 200
const MOST_WEIGHED = 200
/** Figures must differ by this share of the price to count as different, since the point has only so many digits. */
const MARGIN = 1e-6

export function isProvedUnique(industry: Industry, state: Float64Array): boolean {
  if (!industry.terms.every(({ cost }) => isConvex(cost))) return false
  if (weighedOwners(industry).length > 0) return hasDefiniteSlopes(industry)
  try {
    const situation = situationAt(industry, state)
    return (
      (industry.markets.length === 1 && sharesFall(industry, situation)) || isMonotone(industry, situation)
    )
  } catch (error) {
    if (error instanceof TooIntricate) return false
    throw error
  }
}

/** With weights, the first-order conditions are taken sale by sale. */
function hasDefiniteSlopes(industry: Industry): boolean {
  const form = formOf(industry)
  return (
    industry.constraints.length === 0 &&
    industry.names.length <= MOST_WEIGHED &&
    form.isAffine() &&
    isPositiveDefinite(withCurvatures(industry, form.slopes()))
  )
}

/** The least curvature of each cost adds to the slope of its own sale. */
const withCurvatures = ({ terms }: Industry, slopes: ArrayLike<number>[]): number[][] =>
  terms.flatMap((plant) => {
    const [members, least] = [
      membersOf(plant),
      Math.min(...plant.cost.pieces.map(({ curvatures }) => Math.max(0, curvatures.lo))),
    ]
    return members.map((i) =>
      Array.from(slopes[i], (slope, j) => slope + (members.includes(j) && least < Infinity ? least : 0)),
    )
  })

/** Whether the test holds on every part of the range, split as finely as the budget allows. */
function holdsOn(range: Interval, test: (part: Interval) => boolean): boolean {
  const pending = [range]
  for (let part, visits = 0; (part = pending.pop()); visits++) {
    if (part.lo >= part.hi || test(part)) continue
    const split = splitPoint(part.lo, part.hi)
    if (visits > BUDGET || Number.isNaN(split)) return false
    pending.push({ lo: split, hi: part.hi }, { lo: part.lo, hi: split })
  }
  return true
}

/** The price's pieces, if it runs from a total of zero without a hole or a jump, and never rises. */
function fallingPieces(price: Tree, most: number): readonly Segment[] | null {
  const { pieces } = curveOf(price, 0, most)
  const isJoined = ({ f, lo }: Segment, k: number): boolean =>
    k === 0
      ? lo === 0
      : lo === pieces[k - 1].hi &&
        Math.abs(f.at(lo) - pieces[k - 1].f.at(lo)) <= 1e-12 * Math.abs(lo * f.slope.at(lo) || f.at(0))
  const falls = (piece: Segment): boolean => holdsOn(piece, (part) => piece.f.slope.on(part).hi <= 0)
  return pieces.length > 0 && pieces.every((piece, k) => isJoined(piece, k) && falls(piece)) ? pieces : null
}

/**
 * One market (Szidarovszky and Yakowitz 1977). At a larger total some owner has no smaller share and more output, so
 * no lower marginal cost. That cannot be if marginal revenue at its present share, P + σQP′, is lower there.
 */
function sharesFall(industry: Industry, { point, totals: [total], slacks, scales }: Situation): boolean {
  const { markets, owners, terms, sales, constraints } = industry
  // A limit on the total that has room to spare holds back nobody at a smaller total.
  const isIdle = ({ coefficients }: LinearConstraint, k: number): boolean =>
    slacks[k] > MARGIN * total * coefficients[0] && coefficients.every((a) => a > 0 && a === coefficients[0])
  const pieces =
    constraints.every(isIdle) && fallingPieces(markets[0].net, 2 * sumOf(terms, ({ cost }) => cost.hi))
  if (!pieces) return false
  const here = pieces.find(({ lo, hi }) => lo <= total * (1 - MARGIN) && total * (1 + MARGIN) < hi)
  if (!here || !(here.f.slope.at(total) < 0)) return false

  const [price, margin] = [here.f.at(total), MARGIN * scales[0]]
  let [least, most, loose] = [Infinity, 0, 0]
  for (const { plants, conduct } of owners) {
    let sold = 0
    for (const { first } of plants) sold += point[first]
    const weight = total > 0 ? (conduct * sold) / total : 0
    least = Math.min(least, weight)
    most = Math.max(most, weight)
    if (
      conduct === 0 &&
      !plants.every(({ cost, first }) => isPinned(cost, point[first], price - sales[first].delivery, margin))
    )
      loose++
  }
  // Two price takers that are indifferent can trade sales.
  if (loose > 1) return false

  return [least, most].every((weight) => {
    const level = price + weight * total * here.f.slope.at(total)
    return pieces.every(({ f, lo, hi }) => {
      const revenue = new Smooth(plus(f.tree, times(times(constant(weight), X), f.slope.tree)))
      const falls = (part: Interval): boolean => revenue.slope.on(part).hi <= 0
      const isAbove = (part: Interval): boolean =>
        ((part.hi === total || revenue.at(part.hi) > level + margin) && falls(part)) ||
        revenue.on(part).lo > level + margin
      const isBelow = (part: Interval): boolean =>
        ((part.lo === total || revenue.at(part.lo) < level - margin) && falls(part)) ||
        revenue.on(part).hi < level - margin
      // A smooth formula that falls strictly at one point, and never rises, falls strictly.
      if (f === here.f && !(revenue.slope.at(total) * total <= -margin)) return false
      return (
        holdsOn({ lo, hi: Math.min(hi, total) }, isAbove) && holdsOn({ lo: Math.max(lo, total), hi }, isBelow)
      )
    })
  })
}

/**
 * The argument of `sharesFall`, for every total and every share at once. It then holds between the equilibria of two
 * models as well: the one with lower marginal costs cannot have the smaller total.
 */
export function priceFallsWithCosts({ markets, constraints, terms, sales, owners }: Industry): boolean {
  const rises = ({ cost, first }: Term): boolean =>
    isConvex(cost) && cost.marginalAt(cost.lo) >= 0 && sales[first].delivery >= 0
  if (markets.length > 1 || constraints.length > 0 || !terms.every(rises) || canKink(markets[0].net))
    return false
  const piece = fallingPieces(markets[0].net, Infinity)?.at(0)
  if (!piece || piece.hi < Infinity) return false
  const conduct = owners.reduce((most, owner) => Math.max(most, owner.conduct), 0)
  const revenue = new Smooth(plus(piece.f.tree, times(times(constant(conduct), X), piece.f.slope.tree)))
  return holdsOn(piece, (part) => revenue.slope.on(part).hi <= 0)
}

/** Whether a price taker has no other output that is as good. */
function isPinned(cost: Curve, output: number, price: number, margin: number): boolean {
  const [left, right] = cost.slopesAt(output)
  const bends = (side: 'left' | 'right'): boolean =>
    (cost.pieceBeside(output, side)?.f.slope.slope.at(output) ?? 0) > 0
  return (left < price - margin || bends('left')) && (right > price + margin || bends('right'))
}

/** Any markets (Rosen 1965): marginal revenue is strictly monotone in the owners' sales. */
function isMonotone(industry: Industry, { point, totals }: Situation): boolean {
  const { markets, owners, terms, constraints } = industry
  if (constraints.length > 0 && owners.length > 1) return false
  if (owners.filter(({ conduct }) => conduct === 0).length > 1) return false
  // Where costs fix every output, what is left for one market with a given price is fixed too.
  const isStrictlyConvex = (plant: Term): boolean =>
    isPinned(plant.cost, totalOf(plant, point), 0, Number.MAX_VALUE)
  const flat = markets.findIndex(({ net }, m) => net.kind === 'number' && !hasCrossEffects(markets, m))
  if (flat >= 0 && !terms.every(isStrictlyConvex)) return false
  if (areAffine(markets.map(({ net }) => net)))
    return isPositiveDefinite(
      formOf(industry)
        .slopes()
        .map((row, m) => Array.from(row, (slope, k) => (m === flat && k === flat ? 1 : slope))),
    )
  const root = Math.sqrt(owners.reduce((most, { conduct }) => Math.max(most, conduct), 0))
  // With D the change in the total, the form is P′(D² + Σθd²) + P″DΣθyd, which is negative if |QP″|√θ < −2P′.
  return markets.every(({ net }, m) => {
    if (m === flat || hasCrossEffects(markets, m)) return m === flat
    const price = substitute(net, () => X)
    const pieces = fallingPieces(price, Infinity)
    if (!pieces) return false
    const { f, hi } = pieces[0]
    const forms = [root, -root].map(
      (sign) =>
        new Smooth(
          plus(times(constant(2), f.slope.tree), times(times(constant(sign), X), f.slope.slope.tree)),
        ),
    )
    const isStrictAt = (total: number): boolean =>
      f.slope.at(total) < 0 && forms.every((form) => form.at(total) < MARGIN * f.slope.at(total))
    const holdsUpTo = (top: number): boolean =>
      forms.every((form) => holdsOn({ lo: 0, hi: top }, (part) => form.on(part).hi <= 0))
    if (!isStrictAt(totals[m])) return false
    if (pieces.length === 1 && holdsUpTo(hi)) return true
    let top = totals[m]
    for (let step = 0; step < BUDGET && 1.02 * top < hi && isStrictAt(1.02 * top); step++) top *= 1.02
    return constraints.length === 0 && sellsAtMost(industry, m, pieces, top) && holdsUpTo(top)
  })
}

/** Whether no equilibrium has a larger total. An owner that sells y has θy|P′| ≤ P − c′, and those must add up to the total. */
function sellsAtMost(
  { terms, sales, owners }: Industry,
  m: number,
  pieces: readonly Segment[],
  top: number,
): boolean {
  const sellers = terms.flatMap((plant) =>
    membersOf(plant).flatMap((i) => (sales[i].market === m ? [{ ...sales[i], cost: plant.cost }] : [])),
  )
  if (sumOf(sellers, ({ cost }) => cost.hi) <= top) return true
  const cheapest = sellers.reduce(
    (least, { cost, delivery }) => Math.min(least, cost.marginalAt(cost.lo) + delivery),
    Infinity,
  )
  const forced = sumOf(sellers, ({ cost }) => cost.lo)
  const count = sumOf(owners, ({ conduct }) => 1 / conduct)
  return (
    forced < top &&
    pieces.every(({ f, lo, hi }) =>
      holdsOn({ lo: Math.max(lo, top), hi }, (part) => {
        const markup = f.on(part).hi - cheapest
        return (
          markup < 0 ||
          (forced === 0 && pieces.length === 1 && count * markup < -part.lo * f.slope.on(part).hi)
        )
      }),
    )
  )
}
