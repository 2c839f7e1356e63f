import { type Interval, clip } from '../../../maths/formula/interval.ts'
import * as I from '../../../maths/formula/interval.ts'
import { clamp, FAR } from '../../../maths/scalar/bisect.ts'
import { isConvex } from '../../../maths/scalar/convexity.ts'
import { Curve } from '../../../maths/scalar/curve.ts'
import { globalMinimum } from '../../../maths/scalar/minimum.ts'
import type { Segment } from '../../../maths/scalar/segment.ts'
import { ROUNDING } from '../../../verdict/programme.ts'
import { isBeatenBy } from '../equilibria/deviation.ts'
import type { Firm } from '../equilibria/places.ts'
import type { Prices } from '../equilibria/regimes.ts'
/** What a follower in one market makes at a total Q: the output with P + θqP′ = c′, or nothing if it has a fixed cost. */

const PASSES = 60

export interface Follower extends Firm {
  variable: number
  /** Its cost while it runs, which is convex. */
  running: Curve
  /** The piece on which it is shut, if it has a fixed cost. */
  shut: Segment | null
}

/** Null unless the cost is convex but for a fixed cost. */
export function followerOf(firm: Firm, variable: number): Follower | null {
  const { cost } = firm
  if (isConvex(cost)) return { ...firm, variable, running: cost, shut: null }
  const running = new Curve(cost.pieces.filter(({ hi }) => hi > 0))
  const shut = cost.pieceAt(0)
  return shut?.hi === 0 && running.lo === 0 && isConvex(running) ? { ...firm, variable, running, shut } : null
}

/** It rises with the price and falls with the slope. No more than `most` is of interest. */
export function outputAt(
  { running, conduct, delivery }: Follower,
  price: number,
  fall: number,
  most: number,
): number {
  const stiffness = conduct.lo && conduct.lo * fall
  const to = clamp(most, running.lo, running.hi)
  if (price === Infinity) return to
  if (stiffness === Infinity || price === -Infinity) return running.lo
  const { argument, unbounded } = globalMinimum(running, {
    center: 0,
    slope: delivery.lo - price,
    stiffness,
    from: 0,
    to,
  })
  return unbounded || !(argument < FAR) ? to : argument
}

export function outputsOn(follower: Follower, { price, fall, total }: Prices): Interval {
  return {
    lo: outputAt(follower, price.lo, fall.hi, 2 * total.hi),
    hi: outputAt(follower, price.hi, fall.lo, 2 * total.hi),
  }
}

/** dq/dQ = (P′ + θqP″) / (c″ − θP′), or zero on a bound or a kink. */
export function responseOn(
  { running, conduct }: Follower,
  outputs: Interval,
  { fall, bend }: Prices,
): Interval {
  const pieces = running.pieces.filter(({ lo, hi }) => lo < outputs.hi && hi > outputs.lo)
  const responses = pieces.map((piece) => {
    const part = clip(outputs, piece) ?? outputs
    return I.divide(
      I.subtract(I.multiply(I.multiply(conduct, part), bend), fall),
      I.add(piece.f.slope.slope.on(part), I.multiply(conduct, fall)),
    )
  })
  const isInside = pieces.length === 1 && pieces[0].lo < outputs.lo && outputs.hi < pieces[0].hi
  return isInside ? responses[0] : responses.reduce(I.hull, I.exactly(0))
}

/** False only if shutting down pays at every one of these outputs and prices. */
export function mayRun({ running, shut, delivery }: Follower, outputs: Interval, { price }: Prices): boolean {
  if (!shut || price.hi === Infinity) return true
  const question = {
    center: 0,
    slope: delivery.lo - price.hi,
    stiffness: 0,
    from: outputs.lo,
    to: outputs.hi,
  }
  return !(
    globalMinimum(running, question).lowerBound >
    shut.f.at(0) + ROUNDING * Math.abs(price.hi * outputs.hi)
  )
}

/** False only if one entry pays at every one of these totals. No proof rests on its being the best. */
export function mayStayOut(follower: Follower, prices: Prices, demand: Curve): boolean {
  const { shut, conduct } = follower
  const total = prices.total.hi
  if (!shut || total === Infinity) return shut !== null
  let entry = 0
  for (let pass = 0, last = NaN; pass < PASSES && !(Math.abs(entry - last) <= 1e-8 * entry); pass++) {
    const expected = total + conduct.lo * entry
    const f = demand.pieceAt(expected)?.f
    if (!f) break
    // With demand taken as a line through the expected total, an entrant's revenue bends twice as fast as the price.
    const fall = Math.max(0, f.slope.at(expected))
    ;[last, entry] = [
      entry,
      outputAt(
        follower,
        conduct.lo * entry * fall - f.at(expected),
        2 * fall,
        1e3 * Math.max(total, entry) || Infinity,
      ),
    ]
  }
  return !(
    entry < Infinity &&
    isBeatenBy(entry, follower, { lo: 0, hi: 0, piece: shut, corner: null }, prices, demand, 0)
  )
}
