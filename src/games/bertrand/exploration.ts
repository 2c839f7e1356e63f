import { quietly, type Work } from '../../maths/work.ts'
import { DEFAULT_TOLERANCE } from '../../methods/method.ts'
import { problemOf } from '../../methods/problem/problem.ts'
import type { Catalogue } from '../catalogue.ts'
import type { Exploration } from '../game.ts'
import { marginalCostAt } from './costs.ts'
import { localRoute, type PriceGame } from './route.ts'
import { round } from './solving/round.ts'
import { judge } from './verdict/judge.ts'

export function explorationOf(game: PriceGame): Exploration {
  const { products, demand, start } = game
  const isUnique = !game.priceTakers && demand.hasOneEquilibrium?.(game) === true
  // What a product asks while it sells nothing makes no other equilibrium.
  function paidAt(state: Float64Array): number[] {
    const { quantities } = demand.at(state)
    return Array.from(state, (price, j) => (quantities[j] > 0 || demand.alwaysSells ? price : Infinity))
  }
  return {
    // Owners may aim high or low, together or each its own way, and any of the products with a fixed cost may be out.
    randomStart(random) {
      const [common, spread, presence] = [7 * random() - 2, 4 * random(), random()]
      return start.map((price, j) => {
        const product = products[j]
        if (product.fixedCost > 0 && demand.allowsWithdrawal && random() > presence) return Infinity
        const cost = Math.min(price, Math.max(0, marginalCostAt(product, 0) || 0))
        return cost + (price - cost || price) * 2 ** (common + spread * (random() - 0.5))
      })
    },
    // Replies lead to other equilibria than the first-order conditions do, so every second start begins with them.
    *solveFrom(problem, beginning, number) {
      if (number % 2 === 1) yield* round(game, beginning.point)
      return yield* localRoute(game, problem, beginning)
    },
    signature: (state) => Float64Array.from(paidAt(state), (price) => (price < Infinity ? price : 0)),
    prices: paidAt,
    isProvedUnique: () => isUnique,
    exhaustive: !isUnique
      ? 'prices'
      : {
          *search(catalogue: Catalogue) {
            const point = start.slice()
            const work = isVerifiedFrom(game, point)
            let next = work.next()
            for (; !next.done; next = work.next()) yield 0
            if (next.value) catalogue.add(point)
            else catalogue.doubt('unproven', 0, Infinity)
          },
        },
  }
}

function* isVerifiedFrom(game: PriceGame, point: Float64Array): Work<boolean> {
  yield* quietly(localRoute(game, problemOf(game, 'scaled'), { point, tolerance: DEFAULT_TOLERANCE }))
  return (yield* judge(game, point)).finding.verdict === 'equilibrium'
}
