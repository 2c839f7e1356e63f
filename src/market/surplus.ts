import { plus, substitute, times, ZERO } from '../formula/build.ts'
import { constant, X } from '../formula/tree.ts'
import { sumOf } from '../inequality/vector.ts'
import { curveOf } from '../scalar/curve.ts'
import { integral } from '../scalar/integral.ts'
import { TooIntricate } from '../scalar/roots.ts'
import type { Market } from './demand.ts'

/** ∫ ⟨P(tQ), Q⟩ dt over [0, 1], less the spending, for the markets `among`. Infinite or NaN where it has no value. */
export function consumerSurplus(markets: Market[], totals: Float64Array, among: number[]): number {
  const sold = among.filter((m) => totals[m] > 0)
  const alongRay = (m: number) => substitute(markets[m].price, (k) => times(constant(totals[k]), X))
  const willingness = sold.reduce((sum, m) => plus(sum, times(constant(totals[m]), alongRay(m))), ZERO)
  try {
    const curve = curveOf(willingness, 0, 1)
    return curve.lo === 0 && curve.hi === 1
      ? integral(curve) - sumOf(sold, (m) => totals[m] * markets[m].priceAt(totals))
      : NaN
  } catch (error) {
    if (error instanceof TooIntricate) return NaN
    throw error
  }
}

/** The line integral has one value only if ∂Pₘ/∂Qₖ = ∂Pₖ/∂Qₘ. That is tested at the totals and at points below. */
export function hasSymmetricEffects(markets: Market[], totals: Float64Array): boolean {
  const samples = [0, 1, 2, 3].map((s) =>
    totals.map((total, m) => total * (s === 0 ? 1 : 0.5 + 0.45 * Math.sin(s + 2 * s * m))),
  )
  return markets.every(({ slopes }, m) =>
    [...slopes].every(([k, slope]) =>
      samples.every((sample) => {
        const [there, back] = [slope(sample), markets[k].slopes.get(m)?.(sample) ?? 0]
        return k === m || Math.abs(there - back) <= 1e-9 * Math.abs(there)
      }),
    ),
  )
}
