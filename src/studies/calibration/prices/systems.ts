/** What each demand system implies at the observed shares, in closed form. Every figure is a ratio, so units cannot matter. */
import { sumOf } from '../../../maths/vector.ts'
import type { Product } from './products.ts'

export interface Estimates {
  /** Logit: the price sensitivity times the mean price. CES: the substitution less 1. PCAIDS: κ in bⱼₖ = κ sⱼ sₖ. */
  response: number
  outsideShare: number
  nesting: number
}

/** Elasticities are in absolute value. */
export interface Implications {
  /** At which each owner's first-order conditions hold. */
  margins: number[]
  ownElasticity: (product: number) => number
  marketElasticity: number
}

export type System = (estimates: Estimates) => Implications

/** For each product, the number of its group. */
function groupsOf(keys: string[]): number[] {
  const numbers = new Map<string, number>()
  return keys.map((key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1)
}

/** For each product, the sum over its group. */
function sumsBy(groups: number[], values: number[]): number[] {
  const sums = new Float64Array(groups.length)
  groups.forEach((group, j) => (sums[group] += values[j]))
  return groups.map((group) => sums[group])
}

export const meanPriceOf = (products: Product[]) => sumOf(products, ({ inside, price }) => inside * price)

export const nestsOf = (products: Product[]) =>
  groupsOf(products.map(({ nest }, j) => (nest === undefined ? String(j) : ` ${nest}`)))

/** Each product's share of its nest. */
export function sharesInNests(products: Product[]): number[] {
  const totals = sumsBy(
    nestsOf(products),
    products.map(({ inside }) => inside),
  )
  return products.map(({ inside }, j) => inside / totals[j])
}

const ownersOf = (products: Product[]) => groupsOf(products.map(({ name, owner = name }) => owner))

/** The firms of a fringe are each too small to count their effect on one another. */
const heldShares = (products: Product[], shares: number[]) =>
  shares.map((share, j) => (products[j].isFringe ? 0 : share))

/**
 * Nested logit (Berry 1994), and CES, which is the same choice of where to spend. With an owner's share S of a nest,
 * put r = 1 / ((1 − σS) / (1 − σ) + 1/β), where 1/β is there for CES alone. Its markup in that nest is
 * r / (α(1 − Σ sₖrₖ)), summed over its products. Under CES that is a margin, with β for α.
 */
export function choiceSystem(products: Product[], isSpending: boolean): System {
  const [owners, nests, inNest] = [ownersOf(products), nestsOf(products), sharesInNests(products)]
  const ownedInNest = sumsBy(
    groupsOf(owners.map((owner, j) => `${owner} ${nests[j]}`)),
    heldShares(products, inNest),
  )
  const held = heldShares(
    products,
    products.map(({ inside }) => inside),
  )
  const mean = meanPriceOf(products)
  const relative = products.map(({ price }) => (isSpending ? 1 : price / mean))
  const own = Number(isSpending)
  return ({ response, outsideShare, nesting }) => {
    const ratios = ownedInNest.map((share) => 1 / ((1 - nesting * share) / (1 - nesting) + own / response))
    const weighted = sumsBy(
      owners,
      held.map((share, j) => (1 - outsideShare) * share * ratios[j]),
    )
    return {
      margins: ratios.map((ratio, j) => ratio / (response * relative[j] * (1 - weighted[j]))),
      ownElasticity: (j) =>
        own +
        response *
          relative[j] *
          ((1 - nesting * inNest[j]) / (1 - nesting) - (1 - outsideShare) * products[j].inside),
      marketElasticity: own + response * outsideShare,
    }
  }
}

/** Proportionally calibrated AIDS (Epstein and Rubinfeld 2002). An owner with the share S has the margin 1 / (1 + κ − S(κ + 1 − e)). */
export function proportionalSystem(products: Product[], marketElasticity: number): System {
  const owned = sumsBy(
    ownersOf(products),
    heldShares(
      products,
      products.map(({ inside }) => inside),
    ),
  )
  return ({ response }) => {
    const elasticityAt = (share: number) => 1 + response - share * (response + 1 - marketElasticity)
    return {
      margins: owned.map((share) => 1 / elasticityAt(share)),
      ownElasticity: (j) => elasticityAt(products[j].inside),
      marketElasticity,
    }
  }
}
