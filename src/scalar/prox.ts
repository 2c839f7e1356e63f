import type { Curve } from './curve.ts'
import { globalMinimum } from './minimum.ts'

/**
 * The global minimiser of weight × cost(y) + (y − target)² / 2 over the cost's range, (2.5) in Grad and Lara
 * (2021). NaN if there is none, because the cost falls faster than the square rises.
 */
export function prox(cost: Curve, weight: number, target: number, guess = NaN): number {
  if (!Number.isFinite(target)) return NaN
  const question = { center: target, slope: 0, stiffness: 1 / weight, from: cost.lo, to: cost.hi }
  const { argument, unbounded } = globalMinimum(cost, question, guess)
  return unbounded ? NaN : argument
}
