import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import { withinBounds, type Inequality } from '../../../methods/problem/inequality.ts'
import { largest, norm } from '../../../maths/vector.ts'
import { boxOf } from './operator.ts'

/** On an unbounded side, samples lie up to this many doublings of the start away. */
const OCTAVES = 8

/** Numbers from 0 up to 1, the same for the same seed. */
export function randomNumbers(seed: number): () => number {
  const generator = mersenne(seed)
  return () => uniformFloat64(generator)
}

/** Points of K's box or ball, the same each time: the start, the lowest and highest corners, then random ones. */
export function samplesOf(inequality: Inequality, count: number): Float64Array[] {
  const { terms, ball, start } = inequality
  const random = randomNumbers(1)
  const box = boxOf(inequality)
  const size = largest(start) || 1
  const corners = (['lo', 'hi'] as const).map((end) =>
    start.map((x, i) => (Number.isFinite(box[i][end]) ? box[i][end] : x)),
  )
  function draw(): Float64Array {
    const reach = size * 2 ** (OCTAVES * (2 * random() - 1))
    return start.map((x, i) => {
      const { lo, hi } = box[i]
      const from = lo > -Infinity ? lo : Math.min(hi, x) - reach
      const to = hi < Infinity ? hi : Math.max(lo, x) + reach
      // A fifth of the entries lie on a face, where a formula is most likely to misbehave.
      return Math.min(to, Math.max(from, from + (to - from) * (1.25 * random() - 0.125)))
    })
  }
  function confine(x: Float64Array, k: number): Float64Array {
    if (!ball) return withinBounds(terms, x)
    const { center, radius } = ball
    const shrink = ((k % 4 ? random() : 1) * radius) / (norm(x.map((value, i) => value - center[i])) || 1)
    return center.map((c, i) => c + shrink * (x[i] - c))
  }
  return [start, ...corners, ...Array.from({ length: Math.max(0, count - 3) }, draw)].map(confine)
}

/** The point this share of the way from a to b. */
export const between = (a: Float64Array, b: Float64Array, share: number): Float64Array =>
  a.map((value, i) => value + share * (b[i] - value))
