import { isFiniteVector, sumOf } from '../../../maths/vector.ts'
import { bestReplies } from '../../../methods/best-reply.ts'
import type { Method } from '../../../methods/method.ts'
import { operatorAt, totalOf } from '../../../methods/problem/inequality.ts'
import type { Problem } from '../../../methods/problem/problem.ts'
import type { Catalogue } from '../../catalogue.ts'
import type { Exploration } from '../../game.ts'
import { type Industry, totalsOf, type Owner } from '../industry.ts'
import { localRoute } from '../route.ts'
import { solveOnKinks } from '../solving/kinks.ts'
import { keptToParts } from '../solving/polish.ts'
import { round } from '../solving/round.ts'
import { hasKinkedDemand } from '../solving/smooth-demand.ts'
import { variablesOf } from '../verdict/reply.ts'
import { whyNotExhaustive, searchExhaustively } from './exhaustive.ts'
import { tiesAt } from './ties.ts'
import { isProvedUnique } from './uniqueness.ts'

const ENDS_TOLERANCE = 1e-11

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
    isProvedUnique: (state) => isProvedUnique(industry, state),
    neighbours: (problem, state) => endsOfContinuum(industry, problem, state),
    prices: (state) => markets.map(({ priceAt }) => priceAt(totalsOf(industry, state))),
    sales(state) {
      const sold = new Float64Array(industry.owners.length * markets.length)
      industry.sales.forEach(({ owner, market }, i) => (sold[owner * markets.length + market] += state[i]))
      return sold
    },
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

function* inTurn(industry: Industry, owners: Owner[], problem: Problem, point: Float64Array): Method {
  // A price without limit at zero leaves the first mover no best reply.
  if (!isFiniteVector(operatorAt(industry, point)))
    point.set(industry.start.map((sale, i) => Math.max(point[i], sale / 1000)))
  const replies = { round: (state: Float64Array) => round(industry, state, owners) }
  return yield* bestReplies(industry, replies, problem, { point, tolerance: ENDS_TOLERANCE })
}

/** On a kink or under a quota there is often a continuum. The largest owner gets the most at one end, and the least at the other. */
function* endsOfContinuum(
  industry: Industry,
  problem: Problem,
  state: Float64Array,
): Generator<{ point: Float64Array; method: Method }> {
  const soldBy = (owner: Owner): number => sumOf(variablesOf(owner), (i) => state[i])
  const bySize = [...industry.owners].sort((a, b) => soldBy(b) - soldBy(a))
  for (const by of hasKinkedDemand(industry) ? [1, -1] : []) {
    const point = state.slice()
    yield { point, method: leaning(industry, point, { owner: bySize[0], by }) }
  }
  for (const owners of industry.constraints.length > 0 ? [bySize, [...bySize].reverse()] : []) {
    const point = problem.confine(new Float64Array(state.length))
    yield { point, method: inTurn(industry, owners, problem, point) }
  }
}

function* leaning(industry: Industry, point: Float64Array, lean: { owner: Owner; by: number }): Method {
  point.set((yield* solveOnKinks(keptToParts(industry, point), point, lean)) ?? point)
  return 'converged'
}
