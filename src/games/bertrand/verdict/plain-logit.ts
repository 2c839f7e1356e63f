import { constantMarginalCost } from '../costs.ts'
import { ChoiceDemand } from '../demand/choice/choice.ts'
import { hasPlainAims } from '../market.ts'
import type { Situation } from './position.ts'

/** Outside this range of shares, the closed form loses its digits. */
const SHARES = { least: 1e-200, most: 0.9 }
const ROUNDING = 1e-13

/**
 * An upper bound on an owner's gain under plain logit with constant costs, in closed form, so that a large market is
 * checked in one pass. With π its profit a buyer and S its share, no prices gain more than
 * (Σ max (margin − π) × weight) / (1 − S) − π, where the weights are now the shares. Infinite where it does not apply.
 */
export function boundAtOnce({ market, prices, sales }: Situation, owner: number): number {
  const { demand, products, owners } = market
  if (!(demand instanceof ChoiceDemand) || !hasPlainAims(owners[owner])) return Infinity
  const { isSpending, nesting, types, size } = demand.choice
  if (isSpending || nesting > 0 || types.length > 1) return Infinity
  const [{ sensitivity, qualities }] = types
  const costOf = (j: number): number => (constantMarginalCost(products[j]) ?? NaN) + products[j].unitTax
  let [profit, share, digits, most] = [0, 0, 1, 0]
  for (const j of owners[owner].products) {
    const sold = sales.quantities[j] / size
    if (products[j].fixedCost > 0 || !(sold > SHARES.least)) return Infinity
    profit += sold * (products[j].kept * prices[j] - costOf(j))
    share += sold
    digits = Math.max(digits, Math.abs(qualities[j]) + sensitivity * prices[j])
  }
  for (const j of owners[owner].products) {
    const { kept } = products[j]
    const best = (costOf(j) + profit) / kept + 1 / sensitivity
    most += ((kept / sensitivity) * sales.quantities[j] * Math.exp(sensitivity * (prices[j] - best))) / size
  }
  const gain = Math.max(0, most / (1 - share) - profit) + ROUNDING * digits * Math.abs(profit)
  return share < SHARES.most && gain >= 0 ? size * gain : Infinity
}
