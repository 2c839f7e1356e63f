import { plus, ZERO, substitute, times, minus } from '../../maths/formula/build.ts'
import { derivative } from '../../maths/formula/derivative.ts'
import { type Tree, variable, constant } from '../../maths/formula/tree.ts'
import { valueAsWritten } from '../../maths/scalar/pieces.ts'
import { isFiniteVector, sumOf, largest } from '../../maths/vector.ts'
import type { Work } from '../../maths/work.ts'
import { type InequalityForm, areAffine, operatorAt, type Term } from '../../methods/problem/inequality.ts'
import { brokenLimit } from '../../methods/problem/limits.ts'
import { TOLERANCE, SLOPE_TOLERANCE } from '../../verdict/finding.ts'
import { improve } from '../../verdict/improve.ts'
import { type Industry, totalsOf, weighedOwners } from './industry.ts'

export function formOf(industry: Industry): InequalityForm {
  const { markets } = industry
  return {
    words: { entry: 'The marginal revenue', source: 'every price' },
    meaning: 'As an inequality, the market has its costs for h, and minus marginal revenue for T.',
    isAffine: () => areAffine(markets.map(({ price }) => price)),
    // ⟨Ax, x⟩ adds up the quadratic form of the falls in price, at the totals and at each owner's sales.
    slopes: () =>
      weighedOwners(industry).length > 0
        ? slopesOf(industry)
        : markets.map(({ net }) => markets.map((_, m) => -valueAsWritten(derivative(net, m), 0))),
    formulas: () => marketFormulas(industry),
    sources: (x) => [markets.flatMap(({ price }, m) => [price, derivative(price, m)]), totalsOf(industry, x)],
    isSolvedBy: (state) => solvesMarket(industry, state),
  }
}

/** The matrix of an affine T, by differences over a long distance. */
function slopesOf(industry: Industry): number[][] {
  const { start } = industry
  const [distance, offset] = [
    2 ** 30 * (largest(start) || 1),
    operatorAt(
      industry,
      start.map(() => 0),
    ),
  ]
  const columns = Array.from(start, (_, j) =>
    operatorAt(
      industry,
      start.map((_x, i) => (i === j ? distance : 0)),
    ),
  )
  return Array.from(offset, (level, i) => columns.map((column) => (column[i] - level) / distance))
}

/** The formulas that `operatorOf` computes. */
function marketFormulas({ markets, sales, owners, motives }: Industry): Tree[] {
  const soldIn = (m: number, owner?: number): Tree =>
    sales.reduce(
      (sum, sale, i) =>
        sale.market === m && sale.owner === (owner ?? sale.owner) ? plus(sum, variable(i)) : sum,
      ZERO,
    )
  const inSales = (ofTotals: Tree): Tree => substitute(ofTotals, (m) => soldIn(m))
  return sales.map(({ market, owner, delivery }) =>
    markets.reduce(
      (entry, { net }, k) => {
        const { weights = [], consumerWeight = 0 } = motives?.get(owner) ?? {}
        const own = minus(
          soldIn(k, owner),
          times(constant(consumerWeight * (1 + markets[k].salesTax)), soldIn(k)),
        )
        const weighed = weights.reduce(
          (sum, [other, weight]) => plus(sum, times(constant(weight), soldIn(k, other))),
          own,
        )
        const exposure = times(constant(owners[owner].conduct), weighed)
        return minus(entry, times(exposure, inSales(derivative(net, market))))
      },
      minus(constant(delivery), inSales(markets[market].net)),
    ),
  )
}

/** The inequality holds marginal revenue fixed, so with costs that are not convex an equilibrium may not solve it. */
function* solvesMarket(industry: Industry, state: Float64Array): Work<boolean> {
  const [current, shadowPrices] = [state.slice(0, industry.names.length), state.slice(industry.names.length)]
  const { terms, constraints, markets, sales } = industry
  const slope = operatorAt(industry, current)
  if (brokenLimit(industry, current) || !isFiniteVector(slope)) return false
  const totals = totalsOf(industry, current)
  const prices = slope.map((value, i) => Math.abs(value) + Math.abs(markets[sales[i].market].netAt(totals)))
  const allowance = {
    fixed: TOLERANCE * sumOf(prices, (price, i) => price * current[i]),
    perUnit: prices.map((price) => SLOPE_TOLERANCE * price),
  }
  // A cost lies above its tangent, so where all are convex their slopes may settle the matter without a search.
  const isAtRest = ({ cost, first, count }: Term): boolean => {
    if (count > 1 || !cost.bowl) return false
    const [left, right] = cost.slopesAt(current[first])
    return Math.max(left + slope[first], -slope[first] - right) <= allowance.perUnit[first]
  }
  if (terms.every(isAtRest)) return true
  const programme = { terms, slope, constraints, current, shadowPrices, allowance, size: largest(current) }
  return (yield* improve({ ...programme, sums: [], joint: null })).status === 'none'
}
