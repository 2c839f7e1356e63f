/** The parts of a demand system that have an entry for each product. */
import type { PriceModel } from '../../../src/games/bertrand/schema.ts'
import { LIMITS } from '../../../src/input/limits.ts'

/** A new product has the first one's own slope, and no effect on the others. */
export function growSlopes({ demand, products }: PriceModel): void {
  if (!('slopes' in demand) || products.length > LIMITS.model.relatedProducts) return
  const { slopes } = demand
  const own = slopes.at(0)?.at(0) ?? -1
  while (slopes.length < products.length) slopes.push([])
  slopes.forEach((row, j) => {
    while (row.length < products.length) row.push(row.length === j ? own : 0)
  })
}

/** Call it before the products themselves are removed. */
export function removeFromDemand({ demand, products }: PriceModel, first: number, count: number): void {
  if ('slopes' in demand) {
    demand.slopes.splice(first, count)
    for (const row of demand.slopes) row.splice(first, count)
  }
  for (const { tastes } of demand.system === 'logit' ? (demand.consumers ?? []) : []) {
    for (const { name } of tastes ? products.slice(first, first + count) : [])
      Reflect.deleteProperty(tastes ?? {}, name)
  }
}
