/** The verdict on a point of a market: each owner's global best reply against what it does. */
import { TooIntricate } from '../../../maths/scalar/roots.ts'
import type { Work } from '../../../maths/work.ts'
import { totalOf, withinBounds } from '../../../methods/problem/inequality.ts'
import { brokenLimit } from '../../../methods/problem/limits.ts'
import { findingOf, refutedBy, type Judgement, unprovenBecause } from '../../../verdict/finding.ts'
import { remembering } from '../../../verdict/memory.ts'
import type { Industry, Owner } from '../industry.ts'
import { situationAt, type Situation } from '../situation.ts'
import { repliesAt } from './replies.ts'
import { replyOf } from './reply.ts'

/** `state` has the sales, then the shadow prices. */
export const judge = remembering(judgeAfresh)

function* judgeAfresh(industry: Industry, state: Float64Array): Work<Judgement> {
  const situation = situationAt(industry, withinBounds(industry.terms, state))
  const fault = brokenLimit(industry, state) ?? missingPrice(industry, situation)
  if (fault) return { finding: refutedBy(fault), replies: [] }
  try {
    const { replies, searched } = yield* repliesAt(industry, situation)
    const finding = findingOf(replies)
    const isEquilibrium = finding.verdict === 'equilibrium'
    const collapse = isEquilibrium && collapsedMarket(industry, situation)
    if (collapse)
      return {
        finding: { ...unprovenBecause(collapse, replies), gap: finding.gap, tolerance: finding.tolerance },
        replies,
      }
    const variational =
      industry.constraints.length > 0
        ? isEquilibrium && (yield* isVariational(industry, searched, situation))
        : null
    return { finding: { ...finding, variational }, replies }
  } catch (error) {
    if (!(error instanceof TooIntricate)) throw error
    return { finding: unprovenBecause(`Demand could not be checked. ${error.message}`), replies: [] }
  }
}

/** An empty market may have no price, unless a price taker could enter it. */
function missingPrice({ markets, sales, owners }: Industry, { totals }: Situation): string | null {
  const m = markets.findIndex(
    (market, k) =>
      !Number.isFinite(market.priceAt(totals)) &&
      (totals[k] > 0 || sales.some((sale) => sale.market === k && owners[sale.owner].conduct === 0)),
  )
  return m < 0 ? null : `${markets[m].name} has no finite price at a total of ${totals[m]}.`
}

/** One shadow price for all supports the point, and a limit with room to spare has none. Concavity shows that itself. */
function* isVariational(industry: Industry, owners: Owner[], situation: Situation): Work<boolean> {
  const shadowPrices = situation.shadowPrices.map((price, k) => (situation.slacks[k] > 0 ? 0 : price))
  for (const owner of owners) {
    const { improvement } = yield* replyOf(
      industry,
      owner,
      { ...situation, shadowPrices },
      'at shadow prices',
    )
    if (improvement.status !== 'none') return false
  }
  return true
}

/**
 * A monopolist with unit elasticity always gains by selling less. Close enough to zero that gain is lost in the
 * rounding of its revenue, though no equilibrium exists.
 */
function collapsedMarket(
  { markets, terms, sales }: Industry,
  { point, totals, slacks }: Situation,
): string | null {
  if (slacks.includes(0)) return null
  const m = markets.findIndex((market, k) => {
    const price = market.priceAt(totals)
    if (totals[k] === 0 || Number.isFinite(market.priceAt(totals.map((total, j) => (j === k ? 0 : total)))))
      return false
    let isCostly = false
    for (const plant of terms) {
      const { cost, first, count } = plant
      for (let i = first; i < first + count; i++) {
        if (sales[i].market !== k || point[i] === 0) continue
        const output = totalOf(plant, point)
        const margin = cost.marginalAt(output) + sales[i].delivery + market.unitTax
        if (output === cost.lo || output === cost.hi || margin >= 1e-7 * price) return false
        isCostly ||= margin > 0
      }
    }
    return isCostly
  })
  if (m < 0) return null
  return `Sales in ${markets[m].name} have shrunk toward zero, where the price has no limit and costs are lost in rounding. Demand may be too inelastic for any equilibrium.`
}
