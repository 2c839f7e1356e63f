/** A product's cost, at quantities that come from prices and so miss its kinks and its capacity by rounding. */
import { apply, substitute } from '../../maths/formula/build.ts'
import { constant, type Tree } from '../../maths/formula/tree.ts'
import { Curve } from '../../maths/scalar/curve.ts'
import type { Segment } from '../../maths/scalar/segment.ts'
import { receiptOf, type Product } from './market.ts'

/** A quantity counts as within a capacity, or below a step in cost, up to this share of it. */
export const OVERRUN = 1e-9

/** Separates what is avoided by selling nothing from the cost of a product that is on sale. */
export function costsOf(whole: Curve): Pick<Product, 'cost' | 'idleCost' | 'fixedCost'> {
  const idleCost = whole.at(0)
  const first = whole.pieceBeside(0, 'right')
  if (!first || whole.pieces.length === 1) return { cost: whole, idleCost, fixedCost: 0 }
  const fixedCost = whole.jumpsTo(first, 0) ? first.f.at(first.beside(0)) - idleCost : 0
  return { cost: new Curve(whole.pieces.filter(({ hi }) => hi > 0)), idleCost, fixedCost }
}

/** The piece that prices a quantity. The last carries on beyond the capacity. */
export function pieceFor({ cost }: Product, quantity: number): Segment {
  if (cost.pieces.length === 1) return cost.pieces[0]
  const below = cost.pieces.find(({ lo, hi }) => lo < hi && quantity > hi && quantity <= hi * (1 + OVERRUN))
  const above = cost.pieces.find(({ lo, hi }) => lo < hi && quantity < lo && quantity >= lo * (1 - OVERRUN))
  const exact = cost.pieceAt(Math.min(Math.max(quantity, 0), cost.hi)) ?? cost.pieces[0]
  if (below && cost.jumpsTo(exact, below.hi)) return below
  return above && cost.jumpsTo(exact, above.lo) ? above : exact
}

export const costAt = (product: Product, quantity: number): number =>
  quantity > 0 ? pieceFor(product, quantity).f.at(quantity) : product.idleCost

export const marginalCostAt = (product: Product, quantity: number): number =>
  pieceFor(product, quantity).slopeAt(Math.min(Math.max(quantity, 0), product.cost.hi))

export const profitAt = (product: Product, price: number, quantity: number): number =>
  (quantity === 0 ? 0 : quantity * receiptOf(product, price)) - costAt(product, quantity)

/** Null unless it is the same for every unit. */
export function constantMarginalCost({ cost }: Product): number | null {
  const { slope } = cost.pieces[0].f
  return cost.pieces.length === 1 && slope.isConstant ? slope.at(0) : null
}

/** The cost of a product on sale, as a formula of its quantity. Where pieces meet it takes the lower. */
export function costFormula({ cost }: Product, quantity: Tree): Tree {
  const { pieces } = cost
  const formulaOf = ({ f }: Segment): Tree => substitute(f.tree, () => quantity)
  return pieces
    .slice(0, -1)
    .reduceRight(
      (rest, piece) =>
        apply(
          cost.jumpsTo(piece, piece.hi) ? '<' : '<=',
          quantity,
          constant(piece.hi),
          formulaOf(piece),
          rest,
        ),
      formulaOf(pieces[pieces.length - 1]),
    )
}
