/** Where one firm's output may lie, given a range of totals: at a corner of its cost, or where P + θqP′ = c′. */
import { over, plus } from '../../../maths/formula/build.ts'
import { type Interval, clip } from '../../../maths/formula/interval.ts'
import * as I from '../../../maths/formula/interval.ts'
import { constant } from '../../../maths/formula/tree.ts'
import { splitPoint } from '../../../maths/scalar/bisect.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import type { Segment } from '../../../maths/scalar/segment.ts'
import { Smooth } from '../../../maths/scalar/smooth.ts'
import type { Industry } from '../industry.ts'
import { cornersOf, middleOf, slopesAround, widthOf } from './ranges.ts'
import type { Prices, Regime } from './regimes.ts'

/** Parts of one place that are looked at in one narrowing. */
const BUDGET = 120

export interface Firm {
  cost: Curve
  conduct: Interval
  delivery: Interval
  /** Outputs that were its best reply elsewhere, and so may refute a range here. */
  hints: number[]
}

export interface Place extends Interval {
  piece: Segment
  /** At a corner, the marginal costs on its two sides. Null on a stretch. */
  corner: Interval | null
}

export function firmsOf({ terms, sales, owners }: Industry): Firm[] {
  return terms.map(({ cost }, i) => ({
    cost,
    conduct: I.exactly(owners[sales[i].owner].conduct),
    delivery: I.exactly(sales[i].delivery),
    hints: [],
  }))
}

export function placesOf({ cost }: Firm): Place[] {
  const corners = cornersOf(cost).flatMap((q) => {
    const piece = cost.pieceAt(q)
    return piece ? [{ lo: q, hi: q, piece, corner: slopesAround(cost, q) }] : []
  })
  const stretches = cost.pieces.filter(({ lo, hi }) => lo < hi)
  return [...corners, ...stretches.map((piece) => ({ lo: piece.lo, hi: piece.hi, piece, corner: null }))]
}

const plainMargin = ({ conduct, delivery }: Firm, q: Interval, { price, fall }: Prices): Interval =>
  I.subtract(I.subtract(price, delivery), I.multiply(I.multiply(conduct, q), fall))

/** Marginal revenue, also written with the firm's share, which is at most 1 however small the total. */
function marginalRevenue(firm: Firm, q: Interval, prices: Prices): Interval {
  const { wide, total, price } = prices
  const plain = plainMargin(firm, q, prices)
  if (!wide) return plain
  const weight = I.multiply(firm.conduct, I.tighter({ lo: 0, hi: 1 }, I.divide(q, total)))
  const byShare = I.subtract(price, I.multiply(weight, wide.response))
  const factored =
    wide.response.lo > 0 ? I.multiply(wide.response, I.subtract(wide.elasticity, weight)) : byShare
  return I.tighter(plain, I.subtract(I.tighter(byShare, factored), firm.delivery))
}

/** F = P + θqP′ − c′ at one output of a stretch. */
export const marginalProfit = (firm: Firm, { piece }: Place, q: number, prices: Prices): Interval =>
  I.subtract(plainMargin(firm, I.exactly(q), prices), piece.f.slope.around(q))

/** ∂F/∂q, at a fixed total. */
export const byOwnOutput = ({ conduct }: Firm, place: Place, { fall }: Prices): Interval =>
  I.negate(I.add(I.multiply(conduct, fall), place.piece.f.slope.slope.on(place)))

/** ∂F/∂Q. */
export const byTotal = ({ conduct }: Firm, place: Place, { fall, bend }: Prices): Interval =>
  I.subtract(I.multiply(I.multiply(conduct, place), bend), fall)

/** The parts of a place at which the firm's profit may have a local maximum. */
export function narrowPlace(firm: Firm, place: Place, regime: Regime, prices: Prices): Place[] {
  const hasEffect = firm.conduct.lo > 0
  if (place.corner) {
    // An entrant does not get the price above a step in demand.
    if (place.hi === 0 && hasEffect && !regime.stretch && prices.fall.hi === Infinity) return [place]
    const revenue = marginalRevenue(firm, place, prices)
    return revenue.hi < place.corner.lo || revenue.lo > place.corner.hi ? [] : [place]
  }
  // Where demand turns flatter, so that revenue has a convex kink, no smooth cost can hold a firm.
  if (hasEffect && prices.fall.lo > prices.fall.hi) return []

  const kept: Place[] = []
  const queue = [place]
  for (let visits = 0; visits < queue.length; visits++) {
    const part = queue[visits]
    const [revenue, marginal] = [marginalRevenue(firm, part, prices), part.piece.f.slope.on(part)]
    if (revenue.hi < marginal.lo || revenue.lo > marginal.hi) continue
    if (prices.total.hi === Infinity && isNeverCovered(firm, part, regime)) continue
    const slope = byOwnOutput(firm, part, prices)
    // The second derivative of profit is ∂F/∂q + θ ∂F/∂Q.
    if (I.add(slope, I.multiply(firm.conduct, byTotal(firm, part, prices))).lo > 0) continue
    const rest = I.holdsZero(slope) ? part : newtonStep(firm, part, prices, slope)
    if (!rest) continue
    const split = splitPoint(rest.lo, rest.hi)
    const isBlurred = rest.hi === Infinity || widthOf(marginal) > 4 * widthOf(prices.price)
    if (queue.length >= BUDGET || Number.isNaN(split)) kept.push(rest)
    else if (widthOf(rest) < widthOf(part) / 2) queue.push(rest)
    else if (isBlurred) queue.push({ ...rest, hi: split }, { ...rest, lo: split })
    else kept.push(rest)
  }
  return joined(kept)
}

function newtonStep(firm: Firm, part: Place, prices: Prices, slope: Interval): Place | null {
  const q = middleOf(part)
  return clip(part, I.subtract(I.exactly(q), I.divide(marginalProfit(firm, part, q, prices), slope)))
}

/**
 * Whether marginal cost is above P(q), and so above marginal revenue at any total from q up. Both may tend to zero,
 * which only their ratio can tell apart.
 */
function isNeverCovered({ delivery }: Firm, part: Place, { stretch }: Regime): boolean {
  if (!stretch || part.lo < stretch.lo || part.lo === 0) return false
  const marginal = new Smooth(plus(part.piece.f.slope.tree, constant(delivery.lo)))
  const isFalling = stretch.f.slope.on({ lo: part.lo, hi: Infinity }).lo >= 0
  if (!isFalling || !(marginal.on(part).lo >= 0)) return false
  return new Smooth(over(stretch.f.tree, marginal.tree)).on(part).lo > -1
}

function joined(parts: Place[]): Place[] {
  const whole: Place[] = []
  for (const part of parts.sort((a, b) => a.lo - b.lo)) {
    const last = whole.at(-1)
    if (last && part.lo <= last.hi) whole[whole.length - 1] = { ...last, hi: Math.max(last.hi, part.hi) }
    else whole.push(part)
  }
  return whole
}
