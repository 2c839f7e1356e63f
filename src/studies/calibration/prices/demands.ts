/** The demand of a model file that has the fitted parameters, and the observed quantities at the observed prices. */
import type { DemandModel, ProductRow } from '../../../games/bertrand/schema.ts'
import { dot, sumOf } from '../../../maths/vector.ts'
import type { Product } from './products.ts'
import { type Estimates, meanPriceOf, nestsOf, sharesInNests } from './systems.ts'

export interface WrittenDemand {
  demand: DemandModel
  rows: Pick<ProductRow, 'quality' | 'intercept' | 'nest'>[]
}

/** Berry's (1994) inversion: mean utility is ln(sⱼ/s₀) − σ ln sⱼ|g. */
export function choiceDemand(
  products: Product[],
  { response, outsideShare, nesting }: Estimates,
  isSpending: boolean,
): WrittenDemand {
  const inNest = sharesInNests(products)
  const sensitivity = response / meanPriceOf(products)
  const rows = products.map(({ inside, price, nest }, j) => ({
    quality:
      Math.log(outsideShare > 0 ? (inside * (1 - outsideShare)) / outsideShare : inside) -
      nesting * Math.log(inNest[j]) +
      (isSpending ? response * Math.log(price) : sensitivity * price),
    ...(nesting > 0 && nest !== undefined && { nest }),
  }))
  const shared = { ...(nesting > 0 && { nesting }), ...(outsideShare === 0 && { outsideGood: false }) }
  const size = sumOf(products, (product) => product[isSpending ? 'revenue' : 'quantity']) / (1 - outsideShare)
  const demand: DemandModel = isSpending
    ? { system: 'ces', substitution: 1 + response, budget: size, ...shared }
    : { system: 'logit', priceSensitivity: sensitivity, size, ...shared }
  return { demand, rows }
}

/** With the logit's slopes at the observed point. */
export function linearDemand(
  products: Product[],
  { response, outsideShare, nesting }: Estimates,
): WrittenDemand {
  const [nests, inNest] = [nestsOf(products), sharesInNests(products)]
  const sensitivity = response / meanPriceOf(products)
  const slopes = products.map(({ quantity }, j) =>
    products.map(({ inside }, k) => {
      const within = nests[j] === nests[k] ? (nesting * inNest[k] - Number(j === k)) / (1 - nesting) : 0
      return sensitivity * quantity * (within + (1 - outsideShare) * inside)
    }),
  )
  const prices = products.map(({ price }) => price)
  return {
    demand: { system: 'linear', slopes },
    rows: products.map(({ quantity }, j) => ({ intercept: quantity - dot(slopes[j], prices) })),
  }
}

export function aidsDemand(products: Product[], { response }: Estimates, elasticity: number): WrittenDemand {
  const slopes = products.map(({ inside }, j) =>
    products.map((other, k) => response * inside * (other.inside - Number(j === k))),
  )
  const logs = products.map(({ price }) => Math.log(price))
  const intercepts = products.map(({ inside }, j) => inside - dot(slopes[j], logs))
  const index = sumOf(products, ({ inside }, j) => (logs[j] * (intercepts[j] + inside)) / 2)
  const budget = sumOf(products, ({ revenue }) => revenue) / Math.exp((1 - elasticity) * index)
  return {
    demand: { system: 'aids', budget, elasticity, slopes },
    rows: intercepts.map((intercept) => ({ intercept })),
  }
}
