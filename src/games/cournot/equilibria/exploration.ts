import { isFiniteVector } from '../../../maths/vector.ts'
import { operatorAt, totalOf } from '../../../methods/problem/inequality.ts'
import type { Catalogue } from '../../catalogue.ts'
import type { Exploration } from '../../game.ts'
import { type Industry, totalsOf } from '../industry.ts'
import { localRoute } from '../route.ts'
import { round } from '../solving/round.ts'
import { whyNotExhaustive, searchExhaustively } from './exhaustive.ts'
import { tiesAt } from './ties.ts'

export function explorationOf(industry: Industry): Exploration {
  const { markets, terms, constraints } = industry
  return {
    randomStart: (random) => marketStart(industry, random),
    // Replies lead to other equilibria than the Golden Ratio Algorithm does, so every second start begins with them.
    *solveFrom(problem, beginning, number) {
      if (number % 2 === 1 && constraints.length === 0) yield* round(industry, beginning.point)
      if (!isFiniteVector(operatorAt(industry, beginning.point))) return 'failed'
      return yield* localRoute(industry, problem, beginning)
    },
    // With several markets, points differ only if some plant's output or some market's total does.
    signature: (state) =>
      Float64Array.from([
        ...terms.map((plant) => totalOf(plant, state)),
        ...(markets.length > 1 ? totalsOf(industry, state) : []),
      ]),
    exhaustive: whyNotExhaustive(industry) ?? {
      search: (catalogue: Catalogue) => searchExhaustively(industry, catalogue),
      tiesAt: (state) => tiesAt(industry, state),
    },
  }
}

/** Any number of sellers may be active, with about the total that the market can bear. */
function marketStart(industry: Industry, random: () => number): Float64Array {
  const activity = random()
  const weights = industry.start.map(() => (random() < activity ? random() : 0))
  const [sums, typical] = [totalsOf(industry, weights), totalsOf(industry, industry.start)]
  const scale = 2 ** (3 * random())
  return weights.map((weight, i) => {
    const { market } = industry.sales[i]
    return sums[market] > 0 ? (scale * typical[market] * weight) / sums[market] : industry.start[i]
  })
}
