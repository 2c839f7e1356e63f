import { MOST_VARIABLES } from '../../../maths/boxes/maximise.ts'
import { sumOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import type { Reply } from '../../../verdict/finding.ts'
import { marginalCostAt } from '../costs.ts'
import { boundByBoxes } from './by-boxes.ts'
import { boundByOffers } from './by-offers.ts'
import { boundInQuantities } from './in-quantities.ts'
import { boundAtOnce } from './plain-logit.ts'
import { Position, toleranceOf, type Situation } from './position.ts'
import { searchHard } from './search.ts'

/** With more fixed costs than this, a search in quantities is quicker than branching on each. */
const FEW_FIXED_COSTS = 5
/** Once the point is refuted, a search can only improve on the move that is named, and gets this share of the work. */
const AFTER_REFUTING = 0.05

/** An owner's global best reply: each proof in turn until one settles it, and a search if none does. */
export function* bestReplyOf(position: Position, effort = 1): Work<{ bound: number; hasNoMaximum: boolean }> {
  const { free, prices, market } = position
  if (free.length === 0) return { bound: 0, hasNoMaximum: false }
  if (risesForEver(position)) return { bound: Infinity, hasNoMaximum: true }
  const left = (): number => (position.refutes ? Math.min(effort, AFTER_REFUTING) : effort)
  const isMany =
    free.length > FEW_FIXED_COSTS &&
    free.filter((j) => market.products[j].fixedCost > 0).length > FEW_FIXED_COSTS
  let bound = isMany ? yield* boundInQuantities(position) : Infinity
  const isSettled = (): boolean => position.isSettledBy(bound)
  if (!isSettled()) bound = Math.min(bound, yield* boundByOffers(position, left()))
  if (!isSettled()) position.consider((yield* position.climb(position.best)).prices)
  if (!isSettled() && !isMany && free.length > 1) bound = Math.min(bound, yield* boundInQuantities(position))
  if (!isSettled() && free.length <= MOST_VARIABLES)
    bound = Math.min(bound, yield* boundByBoxes(position, free, prices, left()))
  if (!isSettled() && !(position.refutes && free.length <= MOST_VARIABLES)) yield* searchHard(position)
  if (position.refutes) position.best = tidied(position, position.best)
  return { bound: Math.max(bound, position.found), hasNoMaximum: position.unbounded }
}

/** The tolerance on prices has no part that grows with the distance moved. */
const NOTHING = new Float64Array()
const programmeWith = (fixed: number): Reply['programme'] => ({
  current: NOTHING,
  allowance: { fixed, perUnit: NOTHING },
})

export function* replyOf(situation: Situation, owner: number): Work<Reply> {
  const atOnce = boundAtOnce(situation, owner)
  const allowed = toleranceOf(situation, owner)
  if (atOnce <= allowed) {
    const { products, owners } = situation.market
    return {
      who: owners[owner].name,
      moves: owners[owner].products.map((j) => ({
        name: products[j].name,
        from: situation.prices[j],
        to: situation.prices[j],
      })),
      programme: programmeWith(allowed),
      improvement: { status: 'none', best: NOTHING, found: 0, unbounded: false, bound: atOnce, radius: null },
    }
  }
  const position = new Position(situation, owner)
  const { bound, hasNoMaximum } = yield* bestReplyOf(position)
  const { market, own, free, prices, tolerance, found, unbounded, refutes, tried } = position
  const best = refutes ? position.best : prices
  return {
    who: market.owners[position.owner].name,
    moves: own.map((j) => ({ name: market.products[j].name, from: prices[j], to: best[j] })),
    programme: programmeWith(tolerance),
    improvement: {
      status: refutes ? 'found' : bound <= tolerance ? 'none' : 'unknown',
      best: NOTHING,
      found,
      unbounded,
      bound,
      radius: null,
      tried,
    },
    obstacle: hasNoMaximum
      ? 'its profit creeps up for ever as its prices rise, so it has no best prices'
      : free.length > MOST_VARIABLES
        ? `with this demand and these costs, a proof covers an owner of up to ${MOST_VARIABLES} prices, and it sets ${free.length}`
        : 'the bounds on its profit stayed too wide',
  }
}

/**
 * Where buyers never leave, an owner of all the products gains by every rise. So does one whose prices have grown until
 * its costs are lost in rounding, though that gain is too small to see.
 */
function risesForEver(position: Position): boolean {
  const { market, own, prices, sales, concerns } = position
  const { products, demand } = market
  if (position.consumerWeight !== 0 || own.some((j) => products[j].maxPrice < Infinity)) return false
  const isCaptive =
    own.length === products.length && demand.isCaptive === true && concerns.length === own.length
  const revenue = sumOf(own, (j) => sales.quantities[j] && sales.quantities[j] * prices[j])
  const costs = sumOf(
    own,
    (j) =>
      sales.quantities[j] &&
      sales.quantities[j] * (marginalCostAt(products[j], sales.quantities[j]) + products[j].unitTax),
  )
  if (!(isCaptive && !demand.sharesSpending) && !(costs > 0 && (isCaptive || costs < 1e-7 * revenue)))
    return false
  const rise = Math.max(...own.map((j) => (prices[j] < Infinity ? prices[j] : 0)), market.start[own[0]])
  const gain = position.consider(
    prices.map((price, j) =>
      demand.sharesSpending ? 2 * price : price < Infinity ? price + rise : price && market.start[j] + rise,
    ),
  )
  position.unbounded = isCaptive && !demand.sharesSpending && position.refutes
  return isCaptive
    ? position.refutes || gain >= -position.tolerance
    : Math.abs(gain) <= 1e-6 * revenue && gain >= -position.tolerance
}

/** A product that sells nothing asks its marginal cost, unless its owner gains by more. With a fixed cost, it is withdrawn. */
export function tidied(position: Position, move: Float64Array): Float64Array {
  const { market, free, tolerance } = position
  const { products, demand } = market
  if (demand.alwaysSells) return move
  const { quantities } = demand.at(move)
  const least = position.surelyGains(move) - tolerance / 8
  return free.reduce((prices, j) => {
    const product = products[j]
    if (quantities[j] !== 0) return prices
    const breakEven = (marginalCostAt(product, 0) + product.unitTax) / product.kept
    const dearer = [2, 4, 16].map(
      (factor) => factor * Math.max(market.start[j], position.prices[j] < Infinity ? position.prices[j] : 0),
    )
    const asked =
      product.fixedCost > 0
        ? demand.allowsWithdrawal
          ? [Infinity]
          : []
        : [breakEven, position.prices[j], ...dearer]
    const isHarmless = (trial: Float64Array): boolean => {
      const sold = demand.at(trial).quantities
      return sold[j] === 0 && sold.every(Number.isFinite) && position.surelyGains(trial) >= least
    }
    return (
      asked
        .map((price) => position.moveTo(prices.map((old, k) => (k === j ? price : old))))
        .find(isHarmless) ?? prices
    )
  }, move)
}
