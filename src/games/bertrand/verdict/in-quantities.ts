/**
 * The bound for plain logit with any costs. Quantities q, with the total S of N buyers, sell at the prices
 * (quality − ln H − ln(q / N) + ln(1 − S / N)) / α, where H is the weight of all other choices. So revenue is separable
 * but for a concave term in S, as it is for an owner's plants in one market, and the same search serves.
 */
import { apply, minus, ONE, over, plus, times } from '../../../maths/formula/build.ts'
import { constant, X, type Tree } from '../../../maths/formula/tree.ts'
import { costCurve, Curve, curveOf, pointAt } from '../../../maths/scalar/curve.ts'
import { sumOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import { improve } from '../../../verdict/improve.ts'
import { costFormula } from '../costs.ts'
import { ChoiceDemand } from '../demand/choice/choice.ts'
import { logSum } from '../demand/choice/shares.ts'
import { scaled } from '../demand/regimes.ts'
import type { Position } from './position.ts'

/** An upper bound on the owner's gain, with its price bounds left out. Infinite where this proof does not apply. */
export function* boundInQuantities(position: Position): Work<number> {
  const { market, free, prices, sales, tolerance } = position
  const { products, demand } = market
  if (!(demand instanceof ChoiceDemand) || free.length < products.length || position.consumerWeight !== 0)
    return Infinity
  const { isSpending, nesting, size, types } = demand.choice
  const [{ sensitivity, qualities, unlisted, outside }] = types
  const [{ kept }] = products
  const others = logSum(outside, unlisted[0])
  if (
    isSpending ||
    nesting > 0 ||
    types.length > 1 ||
    others === -Infinity ||
    products.some((product) => product.kept !== kept)
  )
    return Infinity

  const share = over(X, constant(size))
  const lossAt = (utility: Tree): Tree => scaled(-kept / sensitivity, times(X, utility))
  const terms = products.map((product, j) => {
    const loss = lossAt(minus(constant(qualities[j] - others), apply('ln', share)))
    const { pieces } = costCurve(
      plus(plus(costFormula(product, X), scaled(product.unitTax, X)), loss),
      0,
      Math.min(size, product.cost.hi),
    )
    const mayLeave = product.fixedCost > 0 && product.maxPrice === Infinity
    const cost = new Curve(
      mayLeave ? [pointAt(0, product.idleCost), ...pieces.filter(({ hi }) => hi > 0)] : pieces,
    )
    return { name: product.name, cost, first: j, count: 1 }
  })
  const current = sales.quantities.map((quantity, j) => Math.min(quantity, terms[j].cost.hi))
  const whole = curveOf(lossAt(apply('ln', minus(ONE, share))), 0, size)
  const nothing = new Float64Array(current.length)
  const {
    best,
    bound,
    tried = 0,
  } = yield* improve({
    terms,
    slope: nothing,
    sums: [{ members: free, loss: whole }],
    joint: null,
    constraints: [],
    current,
    shadowPrices: new Float64Array(),
    allowance: { fixed: tolerance / 2, perUnit: nothing },
    size: sumOf(current, (quantity) => quantity) || size,
  })
  const pricesOf = (quantities: Float64Array): Float64Array => {
    const rest = Math.log1p(-sumOf(quantities, (quantity) => quantity) / size) - others
    return quantities.map((quantity, j) => (qualities[j] + rest - Math.log(quantity / size)) / sensitivity)
  }
  position.tried += tried
  position.consider(pricesOf(best))
  // A quantity that passes its capacity, or a step in cost, by rounding alone is not quite the one measured from.
  const measured =
    -sumOf(terms, ({ cost }, j) => cost.at(current[j])) - whole.at(sumOf(current, (quantity) => quantity))
  const shift = measured - position.payoffAt(prices, sales)
  return bound + shift < Infinity ? bound + shift : Infinity
}
