/** A product's cost, at quantities that come from prices and so miss its kinks and its capacity by rounding. */
import { apply, substitute, termsOf, times } from '../../maths/formula/build.ts'
import { compile } from '../../maths/formula/compile.ts'
import { derivative } from '../../maths/formula/derivative.ts'
import { constant, X, type Tree } from '../../maths/formula/tree.ts'
import { Curve } from '../../maths/scalar/curve.ts'
import type { Segment } from '../../maths/scalar/segment.ts'
import { sumOf } from '../../maths/vector.ts'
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

/** The c of the terms c × q in the cost of the first units. */
export function linearPartOf({ cost }: Product): number {
  return sumOf(termsOf(cost.pieces[0].f.tree, true), slopeOfTerm)
}

/** Zero unless the term is a multiple of the quantity. */
function slopeOfTerm({ tree, isAdded }: { tree: Tree; isAdded: boolean }): number {
  const slope = derivative(tree)
  return slope.kind === 'number' && compile(tree)(0) === 0 ? (isAdded ? slope.value : -slope.value) : 0
}

/** The cost of a product on sale, less `rate` for each unit, as a formula of its quantity. Where pieces meet it takes the lower. */
export function costFormula({ cost }: Product, quantity: Tree, rate = 0): Tree {
  const { pieces } = cost
  function formulaOf({ f }: Segment): Tree {
    const terms = termsOf(f.tree, true)
    const rest = terms
      .filter((term) => slopeOfTerm(term) === 0)
      .reduce(
        (sum, { tree, isAdded }) => apply(isAdded ? '+' : '-', sum, tree),
        times(constant(sumOf(terms, slopeOfTerm) - rate), X),
      )
    return substitute(rest, () => quantity)
  }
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
