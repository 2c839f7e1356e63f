/** The bound for a few prices, under any demand and any costs: the owner's payoff as a formula, searched on boxes. */
import { maximise } from '../../../maths/boxes/maximise.ts'
import { apply, minus, plus, times, ZERO } from '../../../maths/formula/build.ts'
import { constant, isNumber, type Tree } from '../../../maths/formula/tree.ts'
import type { Work } from '../../../maths/work.ts'
import { costFormula, linearPartOf } from '../costs.ts'
import type { Regime } from '../demand/demand.ts'
import { affine, scaled, total } from '../demand/regimes.ts'
import type { Position } from './position.ts'

/** An upper bound on the gain from moving the `free` prices, with the owner's others as in `from`. */
export function* boundByBoxes(
  position: Position,
  free = position.free,
  from = position.prices,
  effort = 1,
): Work<number> {
  const { market, tolerance, own, concerns } = position
  const sales = from === position.prices ? position.sales : market.demand.at(from)
  const regimes = sales.regimes?.(market, free, concerns)
  if (!regimes) return Infinity
  const present = position.payoffAt(position.prices, position.sales)
  let highest = -Infinity
  for (const regime of regimes) {
    const capacities = own
      .filter((j) => market.products[j].cost.hi < Infinity)
      .map((j) => minus(constant(market.products[j].cost.hi), regime.quantityOf(j)))
    const ahead = position.refutes ? position.found : 0
    const answer = yield* maximise({
      ...regime,
      objective: payoffIn(position, regime),
      constraints: [...regime.constraints, ...capacities],
      level: present + ahead,
      tolerance: tolerance / 2 + (ahead * 1e-9) / 2,
      effort,
    })
    position.tried += answer.tried
    const gain = position.consider(regime.pricesAt(answer.best))
    // Where buyers can turn to something else, that is an illusion of weights that have underflowed.
    if (answer.unbounded && gain > tolerance && market.demand.isCaptive !== false) {
      position.unbounded = true
      return Infinity
    }
    highest = Math.max(highest, ahead + answer.bound)
  }
  return highest
}

function payoffIn(position: Position, regime: Regime): Tree {
  const { market, concerns, consumerWeight } = position
  const margins = new Map<number, { perPrice: number; offset: number }>()
  const terms = concerns.map((j) => {
    const [product, weight, quantity] = [market.products[j], position.weightOf(j), regime.quantityOf(j)]
    const idle = constant(-weight * product.idleCost)
    if (isNumber(quantity, 0)) return idle
    // Revenue and cost cancel in the margin, where their enclosures would only add up.
    const rate = linearPartOf(product)
    const cost = costFormula(product, quantity, rate)
    const margin = { perPrice: weight * product.kept, offset: -weight * (product.unitTax + rate) }
    const sale = regime.saleOf?.(j)
    if (regime.earningsOf && !sale) {
      margins.set(j, margin)
      return scaled(-weight, cost)
    }
    const earned =
      regime.earningsOf?.(new Map([[j, margin]])) ??
      times(affine(margin.offset, [margin.perPrice], [regime.priceOf(j)]), quantity)
    const profit = plus(earned, scaled(-weight, cost))
    return sale ? apply('>', sale, ZERO, profit, idle) : profit
  })
  const surplus = consumerWeight === 0 ? ZERO : scaled(consumerWeight, regime.surplus?.() ?? constant(NaN))
  return total([regime.earningsOf?.(margins) ?? ZERO, ...terms, surplus])
}
