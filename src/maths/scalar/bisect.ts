import type { Interval } from '../formula/interval.ts'

/** Searches stop here: a range beyond FAR, or within NEAR of zero, is bounded but not split. */
export const FAR = 1e100
export const NEAR = 1e-100

export const clamp = (x: number, lo: number, hi: number): number => Math.min(Math.max(x, lo), hi)

/** Where to split a range so that any scale is reached in a few steps. NaN if it cannot be split. */
export function splitPoint(lo: number, hi: number): number {
  if (lo < 0) return hi > 0 ? 0 : -splitPoint(Math.abs(hi), -lo)
  if (lo >= FAR || hi <= NEAR) return NaN
  if (hi === Infinity) return lo < 1 ? 1 : Math.min(FAR, lo * Math.max(lo, 16))
  if (lo === 0) return hi > 1 ? Math.min(1, hi / 2) : Math.max(NEAR, hi * Math.min(hi, 1 / 16))
  const middle = hi > 4 * lo ? Math.sqrt(lo) * Math.sqrt(hi) : lo + (hi - lo) / 2
  return middle > lo && middle < hi ? middle : NaN
}

/** A point that stands for the inside of a range. */
export function inside(lo: number, hi: number): number {
  if (Number.isFinite(hi - lo)) return lo + (hi - lo) / 2
  if (Number.isFinite(lo)) return lo + Math.max(1, Math.abs(lo))
  return Number.isFinite(hi) ? hi - Math.max(1, Math.abs(hi)) : 0
}

/** A distance that moves x by a few units in its last place. */
export const hair = (x: number): number => Math.max(NEAR, 8 * Number.EPSILON * Math.abs(x))

/** Holds the true place of a kink or a pole that was located at x. */
export const vicinity = (x: number): Interval => ({ lo: x - hair(x), hi: x + hair(x) })

/**
 * Where a function that is negative at `lo` and positive at `hi` crosses zero, to the last digit. Takes Newton
 * steps while they stay in the bracket and shrink fast enough, and bisects otherwise.
 */
export function crossing(
  f: (x: number) => number,
  slope: (x: number) => number,
  lo: number,
  hi: number,
  guess = NaN,
): number {
  let x = guess > lo && guess < hi ? guess : inside(lo, hi)
  let lastMove = Infinity
  for (;;) {
    const value = f(x)
    if (value === 0) return x
    if (value < 0) lo = x
    else hi = x
    const steepness = slope(x)
    let next = x - value / steepness
    const move = Math.abs(next - x)
    if (move <= Number.EPSILON * Math.abs(x) && steepness < Infinity) return clamp(next, lo, hi)
    if (!(next > lo && next < hi && move < lastMove / 2)) next = splitPoint(lo, hi)
    if (Number.isNaN(next)) return Math.abs(f(lo)) < Math.abs(f(hi)) ? lo : hi
    lastMove = Math.abs(next - x)
    x = next
  }
}
