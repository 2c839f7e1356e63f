/** Logit and CES demand as formulas of a few prices, each written so that its enclosures stay bounded in the tails. */
import { apply, minus, ONE, over, plus, times, ZERO } from '../../../../maths/formula/build.ts'
import { constant, isNumber, type Tree } from '../../../../maths/formula/tree.ts'
import { sumOf } from '../../../../maths/vector.ts'
import { marginalCostAt } from '../../costs.ts'
import type { Sellers } from '../../market.ts'
import type { Margins, Regime } from '../demand.ts'
import { affine, inPrices, scaled, total } from '../regimes.ts'
import type { Shares } from './shares.ts'

const raised = (base: Tree, exponent: number): Tree => apply('^', base, constant(exponent))
const exp = (tree: Tree): Tree => apply('exp', tree)

export function regimeOf(shares: Shares, sellers: Sellers, prices: Float64Array, free: number[]): Regime {
  const { types, size, isSpending } = shares.choice
  const sensitivity = sumOf(types, (type) => type.weight * type.sensitivity)
  const sizeOf = (j: number): number =>
    !isSpending
      ? 1 / sensitivity
      : prices[j] < Infinity
        ? prices[j]
        : marginalCostAt(sellers.products[j], 1) || 1
  const base = inPrices(sellers, prices, free, sizeOf)
  const onSale = [...prices.keys()].filter((j) => free.includes(j) || prices[j] < Infinity)
  const parts = types.map((_, t) => typeOf(shares, t, onSale, (j) => base.priceOf(j), sizeOf))
  const earningsOf = (margins: Margins): Tree =>
    total(parts.map(({ earned }, t) => scaled(size * types[t].weight, earned(margins))))
  return {
    ...base,
    earningsOf,
    quantityOf: (j) => (onSale.includes(j) ? earningsOf(new Map([[j, { perPrice: 0, offset: 1 }]])) : ZERO),
    surplus: () =>
      total(
        parts.map(({ logTotal }, t) => scaled((size * types[t].weight) / types[t].sensitivity, logTotal)),
      ),
  }
}

/** Weights are measured against their present total, so that those which matter neither overflow nor underflow. */
function typeOf(
  { choice, logTotals }: Shares,
  t: number,
  onSale: number[],
  priceOf: (product: number) => Tree,
  sizeOf: (product: number) => number,
): { earned: (margins: Margins) => Tree; logTotal: Tree } {
  const { nesting, nests, nestCount, isSpending } = choice
  const { sensitivity, qualities, unlisted, outside } = choice.types[t]
  const shift = Number.isFinite(logTotals[t]) ? logTotals[t] : 0
  const utilityOf = (j: number, factor: number): Tree =>
    minus(constant(factor * (qualities[j] - shift)), scaled(factor * sensitivity, priceOf(j)))
  function weightOf(j: number, factor = 1 / (1 - nesting)): Tree {
    if (!isSpending) return exp(utilityOf(j, factor))
    const relative = over(priceOf(j), constant(sizeOf(j)))
    const logWeight = factor * (qualities[j] - shift - sensitivity * Math.log(sizeOf(j)))
    // A factor that underflowed would rule out the sales that a much lower price wins.
    return Math.abs(logWeight) < 500
      ? scaled(Math.exp(logWeight), raised(relative, -factor * sensitivity))
      : exp(minus(constant(logWeight), scaled(factor * sensitivity, apply('ln', relative))))
  }
  const groups = Array.from({ length: nestCount }, (_, g) => {
    const members = onSale.filter((j) => nests[j] === g)
    const rivals = constant(Math.exp(unlisted[g] - shift / (1 - nesting)))
    const sum = total([rivals, ...members.map((j) => weightOf(j))])
    const isAlone = members.length === 1 && isNumber(rivals, 0)
    return { members, rivals, sum, weight: isAlone ? weightOf(members[0], 1) : raised(sum, 1 - nesting) }
  })
  const beyond = (except: number): Tree =>
    total([
      constant(Math.exp(outside - shift)),
      ...groups.filter((_, g) => g !== except).map(({ weight }) => weight),
    ])
  const whole = beyond(-1)
  // The weight of a product whose price is held may have underflowed.
  const partOf = (own: Tree, others: Tree): Tree =>
    isNumber(own, 0) ? ZERO : over(ONE, plus(ONE, over(others, own)))

  const earned = (margins: Margins): Tree => {
    const marginOf = (j: number): Tree => {
      const { perPrice = 0, offset = 0 } = margins.get(j) ?? {}
      return isSpending
        ? affine(perPrice, [offset], [over(ONE, priceOf(j))])
        : affine(offset, [perPrice], [priceOf(j)])
    }
    const byNest = groups.map(({ members, rivals, sum, weight }, g) => {
      const each = (factor: (j: number, others: number[]) => Tree): Tree =>
        total(
          members.map((j) =>
            margins.has(j)
              ? times(
                  marginOf(j),
                  factor(
                    j,
                    members.filter((k) => k !== j),
                  ),
                )
              : ZERO,
          ),
        )
      if (isSpending) {
        const within = each((j, others) =>
          partOf(weightOf(j), total([rivals, ...others.map((k) => weightOf(k))])),
        )
        return times(within, partOf(weight, beyond(g)))
      }
      if (nesting === 0 || !isNumber(rivals, 0))
        return times(
          each((j) => weightOf(j)),
          raised(sum, -nesting),
        )
      const gap = (j: number, k: number): Tree =>
        exp(minus(utilityOf(k, 1 / (1 - nesting)), utilityOf(j, 1 / (1 - nesting))))
      return each((j, others) =>
        times(weightOf(j, 1), raised(total([ONE, ...others.map((k) => gap(j, k))]), -nesting)),
      )
    })
    return isSpending ? total(byNest) : over(total(byNest), whole)
  }
  return { earned, logTotal: plus(constant(shift), apply('ln', whole)) }
}
