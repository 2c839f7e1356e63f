import { add, exactly, type Interval } from '../../../maths/formula/interval.ts'
import { hair, inside } from '../../../maths/scalar/bisect.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'

export const widthOf = ({ lo, hi }: Interval): number => hi - lo
export const middleOf = ({ lo, hi }: Interval): number => inside(lo, hi)
export const sumOfRanges = (ranges: Interval[]): Interval => ranges.reduce(add, exactly(0))

/** Whether it spans orders of magnitude. */
export const isWide = ({ lo, hi }: Interval): boolean => hi > 4 * lo

/** The number with the fewest digits, so that an output of 6 is not given as 6.000000000000001. */
export function roundestIn(range: Interval): number {
  if (range.lo === 0 || range.lo === range.hi) return range.lo
  const middle = middleOf(range)
  for (let digits = 1; digits <= 13; digits++) {
    const round = Number(middle.toPrecision(digits))
    if (round >= range.lo && round <= range.hi) return round
  }
  return middle
}

/** Its bounds, kinks and jumps. */
export function cornersOf(curve: Curve): number[] {
  const ends = new Set(curve.pieces.flatMap(({ lo, hi }) => [lo, hi]))
  return [...ends].filter((x) => Number.isFinite(x + curve.at(x)))
}

/**
 * From the slope on the left of x to the slope on its right, and infinite where the curve ends or jumps up. At a
 * concave kink `lo` is above `hi`.
 */
export function slopesAround(curve: Curve, x: number): Interval {
  const [left, right] = [curve.pieceBeside(x, 'left'), curve.pieceBeside(x, 'right')]
  return {
    lo: left && !curve.jumpsTo(left, x) ? left.f.slope.on({ lo: x - hair(x), hi: x }).lo : -Infinity,
    hi: right && !curve.jumpsTo(right, x) ? right.f.slope.on({ lo: x, hi: x + hair(x) }).hi : Infinity,
  }
}
