import { operatorAt } from '../../../methods/problem/inequality.ts'
import { brokenLimit } from '../../../methods/problem/limits.ts'
import { problemOf } from '../../../methods/problem/problem.ts'
import { isFiniteVector, largest, sumOf } from '../../../maths/vector.ts'
import { automatic } from '../../../games/cournot/route.ts'
import { totalsOf, type Industry } from '../../../games/cournot/industry.ts'
import { adaptive } from '../../../methods/adaptive.ts'
import { silently, within, type Beginning, type Method } from '../../../methods/method.ts'
import { DEFAULT_TOLERANCE } from '../../../methods/settings.ts'
import { judgeInequality } from '../../../games/inequality/gap.ts'
import { improve } from '../../../verdict/improve.ts'
import { withRestarts } from '../../../games/inequality/route.ts'
import { SLOPE_TOLERANCE, TOLERANCE } from '../../../verdict/finding.ts'
import type { Stated } from './operator.ts'

const MOST_ITERATIONS = 20_000

/** A verified solution of the inequality (3.1), followed by its shadow prices. The search begins at `near`. */
export function findSolution(stated: Stated, near?: Float64Array): Float64Array | null {
  const problem = problemOf(stated, 'scaled')
  const methods: ((beginning: Beginning) => Method)[] =
    'markets' in stated
      ? [(beginning) => automatic(stated, problem, beginning), (beginning) => adaptive(problem, beginning)]
      : [(beginning) => withRestarts(stated, problem, beginning)]
  for (const start of near ? [near, problem.start] : [problem.start]) {
    if (!isFiniteVector(operatorAt(stated, start))) continue
    for (const method of methods) {
      const point = start.slice()
      silently(within(method({ point, tolerance: DEFAULT_TOLERANCE }), MOST_ITERATIONS))
      if (solves(stated, point)) return point
    }
  }
  return null
}

function solves(stated: Stated, state: Float64Array): boolean {
  const [x, shadowPrices] = [state.slice(0, stated.names.length), state.slice(stated.names.length)]
  if ('markets' in stated) return solvesMarket(stated, x, shadowPrices)
  return judgeInequality(stated, x, shadowPrices).verdict === 'equilibrium'
}

/** The inequality holds marginal revenue fixed, so with costs that are not convex an equilibrium may not solve it. */
function solvesMarket(industry: Industry, current: Float64Array, shadowPrices: Float64Array): boolean {
  const { terms, constraints, markets, sales } = industry
  const slope = operatorAt(industry, current)
  if (brokenLimit(industry, current) || !isFiniteVector(slope)) return false
  const totals = totalsOf(industry, current)
  const prices = slope.map((value, i) => Math.abs(value) + Math.abs(markets[sales[i].market].netAt(totals)))
  const allowance = {
    fixed: TOLERANCE * sumOf(prices, (price, i) => price * current[i]),
    perUnit: prices.map((price) => SLOPE_TOLERANCE * price),
  }
  const size = largest(current)
  const programme = {
    terms,
    slope,
    sums: [],
    joint: null,
    constraints,
    current,
    shadowPrices,
    allowance,
    size,
  }
  return improve(programme).status === 'none'
}
