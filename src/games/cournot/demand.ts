import { minus, over } from '../../maths/formula/build.ts'
import { compileOfMany } from '../../maths/formula/compile.ts'
import { derivative } from '../../maths/formula/derivative.ts'
import { canJump, constant, dependsOn, type Tree } from '../../maths/formula/tree.ts'

/** A function of every market's total. */
type OfTotals = (totals: Float64Array) => number

export interface Market {
  name: string
  unitTax: number
  salesTax: number
  /** What consumers pay. Variable m is the total of market m. */
  price: Tree
  /** What a seller receives a unit. */
  net: Tree
  priceAt: OfTotals
  netAt: OfTotals
  /** ∂ price / ∂ total, for each market whose total the price depends on. */
  slopes: Map<number, OfTotals>
}

export function marketOf(
  name: string,
  price: Tree,
  taxes: { unitTax: number; salesTax: number },
  count: number,
): Market {
  const { unitTax, salesTax } = taxes
  const asWritten = compileOfMany(price)
  // At a step in demand the higher price holds, also for a total that misses the step by rounding.
  const priceAt: OfTotals = canJump(price)
    ? (totals) =>
        Math.max(
          ...[1 - 1e-15, 1, 1 + 1e-15].map((factor) => asWritten(totals.map((total) => total * factor))),
        )
    : asWritten
  const read = Array.from({ length: count }, (_, m) => m).filter((m) => dependsOn(price, m))
  return {
    name,
    ...taxes,
    price,
    net: minus(over(price, constant(1 + salesTax)), constant(unitTax)),
    priceAt,
    netAt: (totals) => priceAt(totals) / (1 + salesTax) - unitTax,
    slopes: new Map(read.map((m) => [m, compileOfMany(derivative(price, m))])),
  }
}

export function ownSlope(markets: Market[], m: number, totals: Float64Array): number {
  return markets[m].slopes.get(m)?.(totals) ?? 0
}

/** Whether this market's price depends on another's total, or another's price on this one's. */
export function hasCrossEffects(markets: Market[], m: number): boolean {
  return markets.some((other, k) => k !== m && (other.slopes.has(m) || markets[m].slopes.has(k)))
}
