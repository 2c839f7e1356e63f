import { splitPoint } from './bisect.ts'
import type { Curve } from './curve.ts'

type Integrand = (x: number) => number

const PRECISION = 1e-12
const DEEPEST = 12
const HALVINGS = 200
/** The halving ends once so many estimates in a row agree. */
const AGREEMENTS = 8

/** The integral of a curve over its range. Infinite if it diverges at 0, NaN if the curve has a hole. */
export function integral(curve: Curve): number {
  let [sum, reached] = [0, curve.lo]
  for (const { f, lo, hi } of curve.pieces) {
    if (lo > reached) return NaN
    const at = (x: number): number => f.at(x)
    if (lo < hi) sum += lo === 0 ? fromZero(at, hi) : byScales(at, lo, hi)
    reached = hi
  }
  return sum
}

/** Sums ever smaller halves toward 0. Near a pole like x^−0.9 they form a geometric series, which gives the rest. */
function fromZero(f: Integrand, hi: number): number {
  let [sum, term, whole, agreements] = [0, NaN, NaN, 0]
  for (let k = 0; k < HALVINGS && agreements < AGREEMENTS; k++, hi /= 2) {
    const next = adaptively(f, hi / 2, hi)
    if (!Number.isFinite(next)) return next
    const ratio = next / term
    ;[sum, term] = [sum + next, next]
    const estimate =
      term === 0 ? sum : ratio < 1 - 1e-9 ? sum + (term * ratio) / (1 - ratio) : term * Infinity
    agreements = term !== 0 && Math.abs(1 - whole / estimate) <= PRECISION ? agreements + 1 : 0
    whole = estimate
  }
  return whole
}

/** On a range that spans orders of magnitude, even steps would miss what happens at its low end. */
function byScales(f: Integrand, lo: number, hi: number): number {
  const split = lo > 0 && hi > 4 * lo ? splitPoint(lo, hi) : NaN
  return Number.isNaN(split) ? adaptively(f, lo, hi) : byScales(f, lo, split) + byScales(f, split, hi)
}

function adaptively(f: Integrand, lo: number, hi: number, whole = gauss(f, lo, hi), depth = 0): number {
  const middle = (lo + hi) / 2
  const [left, right] = [gauss(f, lo, middle), gauss(f, middle, hi)]
  const isRough = Math.abs(left + right - whole) > PRECISION * (Math.abs(left) + Math.abs(right))
  if (!isRough || depth === DEEPEST) return left + right
  return adaptively(f, lo, middle, left, depth + 1) + adaptively(f, middle, hi, right, depth + 1)
}

/** The three-point Gauss-Legendre rule. */
function gauss(f: Integrand, lo: number, hi: number): number {
  const [middle, radius] = [(lo + hi) / 2, (hi - lo) / 2]
  const offset = radius * Math.sqrt(3 / 5)
  return (radius * (5 * f(middle - offset) + 8 * f(middle) + 5 * f(middle + offset))) / 9
}
