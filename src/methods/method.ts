import { largest, largestDifference } from '../maths/vector.ts'
import type { Iterate, Phase, Stop } from './iterate.ts'

export const DEFAULT_TOLERANCE = 1e-13

export type State = Omit<Iterate, 'iteration'>

/**
 * A method yields each new state, or nothing for a mere pause, and returns why it ended. The start is the caller's
 * to yield, so that one method can go on from another with `yield*`. Limits and recording belong to the driver.
 */
export type Method<End = Stop> = Generator<State | undefined, End, undefined>

/** Where a method begins. It moves `point` in place, so the next one finds it where this one ended. */
export interface Beginning {
  point: Float64Array
  /** z⁰; the point by default. */
  anchor?: Float64Array
  tolerance: number
}

/** Runs a method until it ends, or for `most` iterations, or while its residual keeps halving every `patience`. */
export function* within(method: Method, most: number, patience = Infinity): Method {
  let [record, recordAt] = [Infinity, 0]
  for (let count = 0; count < most && count - recordAt <= patience;) {
    const next = method.next()
    if (next.done) return next.value
    if (next.value && next.value.residual < record / 2) [record, recordAt] = [next.value.residual, count]
    if (next.value) count++
    yield next.value
  }
  return 'iteration-limit'
}

/** Moves the first entries of the point in one go. The residual is the size of the move, relative to the point. */
export function jumpTo(point: Float64Array, target: Float64Array, phase: Phase): State {
  const size = Math.max(largest(target), largest(point.subarray(0, target.length)))
  const residual = largestDifference(target, point) / size || 0
  point.set(target)
  return { point, anchor: null, step: NaN, residual, phase }
}
