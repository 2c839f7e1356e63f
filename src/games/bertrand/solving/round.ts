import type { Work } from '../../../maths/work.ts'
import type { Round } from '../../../methods/best-reply.ts'
import type { Phase } from '../../../methods/iterate.ts'
import type { Method, State } from '../../../methods/method.ts'
import { leastSizeOf, scaleOf, type PriceMarket } from '../market.ts'
import { boundByBoxes } from '../verdict/by-boxes.ts'
import { brokenAmong, Position, situationAt } from '../verdict/position.ts'
import { bestReplyOf, tidied } from '../verdict/reply.ts'
import { targetsAt } from './targets.ts'

/** With more owners than this, an iterate is a round and not a move. */
const FEW = 10
/** A move that gains nothing measurable is taken only if it is this small, so that ties do not make owners wander. */
const REFINEMENT = 1e-3
/** A best reply this many times the usual price is on its way to infinity. */
const ESCAPE = 1e12
/** A step needs no proof, so its searches get this share of a verdict's work. */
const EFFORT = 0.02

/** The largest change in a price, relative to that price. A withdrawal counts as 1. */
export function distanceBetween(market: PriceMarket, from: Float64Array, to: Float64Array): number {
  return from.reduce((most, price, j) => {
    if (price === to[j]) return most
    const size = Math.max(price, to[j], leastSizeOf(market, j))
    return Math.max(most, size < Infinity ? Math.abs(price - to[j]) / size : 1)
  }, 0)
}

export function jump(market: PriceMarket, point: Float64Array, to: Float64Array, phase: Phase): State {
  const residual = distanceBetween(market, point, to)
  point.set(to)
  return { point, anchor: null, step: NaN, residual, phase }
}

/** Each owner moves once to its global best reply. One whose profit has no maximum stays. */
export function* round(market: PriceMarket, point: Float64Array): Method<Round> {
  const outcome = { gained: false, unbounded: false, move: 0 }
  if (market.priceTakers) {
    const state = jump(
      market,
      point,
      targetsAt(
        market,
        point.map((price, j) => (price < Infinity ? price : market.start[j])),
      ),
      'best-reply',
    )
    yield state
    return { ...outcome, move: state.residual }
  }
  let situation = situationAt(market, point.slice())
  if (!situation.sales.quantities.every(Number.isFinite))
    situation = situationAt(market, market.start.slice())
  for (const [owner, { products }] of market.owners.entries()) {
    const position = new Position(situation, owner)
    const { to, gains, hasNoMaximum } = yield* moveOf(position)
    outcome.unbounded ||= hasNoMaximum
    outcome.gained ||= gains
    const move = distanceBetween(position.market, position.prices, to)
    if (move === 0) continue
    outcome.move = Math.max(outcome.move, move)
    const prices = situation.prices.slice()
    products.forEach((j, k) => (prices[j] = to[position.own[k]]))
    situation = situationAt(market, prices)
    yield market.owners.length <= FEW ? jump(market, point, prices, 'best-reply') : undefined
  }
  if (distanceBetween(market, point, situation.prices) > 0)
    yield jump(market, point, situation.prices, 'best-reply')
  return outcome
}

function* moveOf(position: Position): Work<{ to: Float64Array; gains: boolean; hasNoMaximum: boolean }> {
  const { market, prices, sales, own } = position
  // A rival's move can push an owner past a capacity, and then it must move whatever that costs.
  if (brokenAmong(market, sales, own) !== undefined) {
    const { prices: to } = yield* position.climb(prices)
    return { to, gains: brokenAmong(market, market.demand.at(to), own) === undefined, hasNoMaximum: false }
  }
  const { hasNoMaximum } = yield* bestReplyOf(position, EFFORT)
  const hasEscaped = own.some(
    (j) =>
      position.best[j] < Infinity &&
      position.best[j] > ESCAPE * scaleOf(market, j) &&
      position.best[j] > prices[j],
  )
  if (hasNoMaximum || (hasEscaped && position.refutes))
    return { to: prices, gains: false, hasNoMaximum: true }
  return { to: yield* refined(position), gains: position.refutes, hasNoMaximum }
}

/** A gain of 1e-9 fixes five digits. The first-order conditions have the rest, or on a kink in demand the boxes do. */
function* refined(position: Position): Work<Float64Array> {
  const { market, tolerance, free } = position
  const from = tidied(position, position.refutes ? position.best : position.prices)
  const least = position.surelyGains(from) - tolerance / 4
  const isHarmless = (to: Float64Array): boolean =>
    distanceBetween(market, from, to) < REFINEMENT && position.surelyGains(to) >= least
  const { prices, hasConverged } = yield* position.climb(from)
  if (hasConverged && isHarmless(prices)) return prices
  if (!position.refutes && position.found === 0 && free.length <= 2)
    yield* boundByBoxes(position, free, from, 0.02)
  const best = tidied(position, position.best)
  return isHarmless(best) ? best : from
}
