/** Rules out a whole range at once, by one move that pays from everywhere in it. */
import * as I from '../../../maths/formula/interval.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import type { Firm, Place } from './places.ts'
import { middleOf } from './ranges.ts'
import { lowestPrice, type Prices } from './regimes.ts'

/** Smaller gains than this share of revenue are left to the verdict, so that a tie is listed. */
const CLEAR_GAIN = 1e-7
const LINEARISATIONS = 3

/** Whether moving to y gains more than `share` of the revenue, from every output and total in the ranges. */
export function isBeatenBy(
  y: number,
  { cost, conduct, delivery }: Firm,
  place: Place,
  { total, price, wide }: Prices,
  demand: Curve,
  share = CLEAR_GAIN,
): boolean {
  const target = I.exactly(y)
  const step = I.subtract(target, place)
  const expected = I.add(total, I.multiply(conduct, step))
  // Rivals' output is not negative, so with θ ≤ 1 the expected total is at least θy.
  const least = conduct.hi <= 1 ? Math.max(expected.lo, I.multiply(conduct, target).lo) : expected.lo
  const after = I.multiply(target, I.exactly(y && lowestPrice(demand, { lo: least, hi: expected.hi }))).lo
  const before = Math.min(I.multiply(place, price).hi, Math.max(0, wide?.revenue.hi ?? Infinity))
  const costAfter = cost.pieceAt(y)?.f.around(y) ?? I.ANYTHING
  const addedCost = I.add(I.subtract(costAfter, place.piece.f.on(place)), I.multiply(delivery, step))
  const gain = I.subtract(I.subtract(I.exactly(after), I.exactly(before)), addedCost).lo
  return gain > share * Math.max(Math.abs(after), Math.abs(before))
}

export function isBeaten(firm: Firm, place: Place, prices: Prices, demand: Curve): boolean {
  const beats = (y: number): boolean =>
    (y < place.lo || y > place.hi) && isBeatenBy(y, firm, place, prices, demand)
  if (isBeatenBy(firm.cost.lo, firm, place, prices, demand)) return true
  if (prices.total.hi === Infinity) return false
  return firm.hints.some(beats) || beats(likelyReply(firm, place, prices, demand))
}

/** The best reply from the middle of the ranges, with demand taken as linear. No proof rests on its being the best. */
function likelyReply({ cost, conduct, delivery }: Firm, place: Place, prices: Prices, demand: Curve): number {
  const [q, total, theta] = [middleOf(place), middleOf(prices.total), conduct.lo]
  const isLinear = I.magnitude(prices.bend) === 0
  let y = q
  for (let pass = 0; pass < (isLinear ? 1 : LINEARISATIONS); pass++) {
    const expected = total + theta * (y - q)
    const f = demand.pieceAt(expected)?.f
    if (!f) break
    const fall = theta * Math.max(0, f.slope.at(expected))
    const slope = delivery.lo + f.at(expected) + y * fall
    if (!Number.isFinite(slope)) break
    const question = { center: y, slope, stiffness: 2 * fall, from: 0, to: Math.max(cost.lo, 1e3 * total) }
    y = globalMinimum(cost, question).argument
  }
  return y
}
