/**
 * Interval arithmetic with outward rounding. A result holds every value that the operation takes where it is
 * defined. An exact zero stays exact, and a result that underflows is kept apart from it.
 */
export interface Interval {
  readonly lo: number
  readonly hi: number
}

export const ANYTHING: Interval = { lo: -Infinity, hi: Infinity }
export const exactly = (value: number): Interval => ({ lo: value, hi: value })
export const isBounded = (a: Interval): boolean => a.lo > -Infinity && a.hi < Infinity
export const holdsZero = (a: Interval): boolean => a.lo <= 0 && a.hi >= 0
export const magnitude = (a: Interval): number => Math.max(-a.lo, a.hi)

/** The four operations round to half a unit in the last place; pow, exp and log get more room. */
const BASIC = Number.EPSILON
const LIBRARY = 4 * Number.EPSILON
/** Below this, a double loses digits. */
const TINY = 2 ** -1022

function outward(lo: number, hi: number, error: number): Interval {
  return { lo: -upward(-lo, error), hi: upward(hi, error) }
}

function upward(x: number, error: number): number {
  if (x > 0) return Math.max(x * (1 + error), TINY)
  if (x < -TINY) return Math.max(x * (1 - error), -Number.MAX_VALUE)
  return Number.isNaN(x) ? Infinity : 0
}

export const hull = (a: Interval, b: Interval): Interval => ({
  lo: Math.min(a.lo, b.lo),
  hi: Math.max(a.hi, b.hi),
})

/** The common part of two enclosures of the same thing. */
export function tighter(a: Interval, b: Interval): Interval {
  const [lo, hi] = [Math.max(a.lo, b.lo), Math.min(a.hi, b.hi)]
  return lo <= hi ? { lo, hi } : a
}

export const negate = (a: Interval): Interval => ({ lo: -a.hi, hi: -a.lo })
export const add = (a: Interval, b: Interval): Interval => outward(a.lo + b.lo, a.hi + b.hi, BASIC)
export const subtract = (a: Interval, b: Interval): Interval => outward(a.lo - b.hi, a.hi - b.lo, BASIC)

/** An infinite end is never reached, so its product with zero is zero. */
const product = (a: number, b: number): number =>
  a === 0 || b === 0 ? 0 : a * b || Math.sign(a) * Math.sign(b) * Number.MIN_VALUE

export function multiply(a: Interval, b: Interval): Interval {
  const p = product(a.lo, b.lo)
  const q = product(a.lo, b.hi)
  const r = product(a.hi, b.lo)
  const s = product(a.hi, b.hi)
  return outward(Math.min(p, q, r, s), Math.max(p, q, r, s), BASIC)
}

function reciprocal({ lo, hi }: Interval): Interval {
  if (lo >= 0 && hi > 0) return outward(1 / hi, 1 / Math.abs(lo), BASIC)
  if (lo < 0 && hi <= 0) return outward(-1 / Math.abs(hi), 1 / lo, BASIC)
  return ANYTHING
}

export const divide = (a: Interval, b: Interval): Interval => multiply(a, reciprocal(b))

export const abs = (a: Interval): Interval => ({ lo: Math.max(0, a.lo, -a.hi), hi: magnitude(a) })
export const exp = (a: Interval): Interval => outward(Math.exp(a.lo), Math.exp(a.hi) || TINY, LIBRARY)
export const ln = (a: Interval): Interval => outward(Math.log(a.lo), Math.log(a.hi), LIBRARY)

export function raise(base: Interval, exponent: number): Interval {
  if (Number.isNaN(exponent)) return ANYTHING
  const isWhole = Number.isInteger(exponent)
  if (isWhole && exponent < 0) return reciprocal(raise(base, -exponent))
  let { lo, hi } = isWhole && exponent % 2 === 0 ? abs(base) : base
  if (!isWhole) [lo, hi] = [Math.max(lo, 0), Math.max(hi, 0)]
  if (exponent < 0) [lo, hi] = [hi, lo]
  return outward(lo ** exponent || (lo < 0 ? -TINY : 0), hi ** exponent || (hi > 0 ? TINY : 0), LIBRARY)
}

export function power(base: Interval, exponent: Interval): Interval {
  return exponent.lo === exponent.hi ? raise(base, exponent.lo) : exp(multiply(exponent, ln(base)))
}

/** The part of `range` that lies within `limits`, with its other fields. Null if there is none. */
export function clip<Range extends Interval>(range: Range, limits: Interval): Range | null {
  const [lo, hi] = [Math.max(range.lo, limits.lo), Math.min(range.hi, limits.hi)]
  if (lo > hi) return null
  return lo > range.lo || hi < range.hi ? { ...range, lo, hi } : range
}
