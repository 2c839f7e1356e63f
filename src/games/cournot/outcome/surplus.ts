import { plus, substitute, times, ZERO, difference } from '../../../maths/formula/build.ts'
import { derivative } from '../../../maths/formula/derivative.ts'
import { constant, X, type Tree, isNumber, canKink } from '../../../maths/formula/tree.ts'
import { curveOf, differs } from '../../../maths/scalar/curve.ts'
import { integral } from '../../../maths/scalar/integral.ts'
import { valueAsWritten } from '../../../maths/scalar/pieces.ts'
import { TooIntricate } from '../../../maths/scalar/roots.ts'
import { sumOf } from '../../../maths/vector.ts'
import type { Market } from '../demand.ts'

/** What buyers would pay for the totals, less what they do pay, in the markets `among`. Infinite or NaN where it has no value. */
export function consumerSurplus(markets: Market[], totals: Float64Array, among: number[]): number {
  const sold = among.filter((m) => totals[m] > 0)
  const willingness = willingnessBetween(markets, new Float64Array(totals.length), totals, sold)
  return willingness - sumOf(sold, (m) => totals[m] * markets[m].priceAt(totals))
}

/** ∫ ⟨P, dQ⟩ along the straight line between two sets of totals, for the markets `among`. */
export function willingnessBetween(
  markets: Market[],
  from: Float64Array,
  to: Float64Array,
  among: number[],
): number {
  const change = (m: number) => constant(to[m] - from[m])
  const onLine = (m: number) =>
    substitute(markets[m].price, (k) => plus(constant(from[k]), times(change(k), X)))
  const integrand = among
    .filter((m) => from[m] !== to[m])
    .reduce((sum, m) => plus(sum, times(change(m), onLine(m))), ZERO)
  try {
    const curve = curveOf(integrand, 0, 1)
    return curve.lo === 0 && curve.hi === 1 ? integral(curve) : NaN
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

/** The same by algebra: each difference of cross effects cancels, or is a polynomial that does. */
export function hasProvedSymmetry(markets: Market[]): boolean {
  const atOrigin = (tree: Tree): number => valueAsWritten(tree, 0)
  const areEqual = (a: Tree, b: Tree, degree: number): boolean =>
    isNumber(difference(a, b), 0) ||
    (degree >= 0 &&
      !canKink(a) &&
      !canKink(b) &&
      !differs(atOrigin(a), atOrigin(b)) &&
      markets.every((_, m) => areEqual(derivative(a, m), derivative(b, m), degree - 1)))
  return markets.every(({ price, slopes }, m) =>
    [...slopes.keys()].every(
      (k) => k === m || areEqual(derivative(price, k), derivative(markets[k].price, m), 2),
    ),
  )
}
