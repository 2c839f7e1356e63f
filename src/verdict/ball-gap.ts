import { bestOf, dot, norm, sumOf } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import { costOnBall, minimumOnBall, quadraticAt } from '../methods/problem/ball.ts'
import type { Ball } from '../methods/problem/inequality.ts'
import { slackOf } from '../methods/problem/limits.ts'
import { localSolution } from './local-solution.ts'
import { allowanceFor, type Improvement, type Programme } from './programme.ts'

/** The gap on a ball: exact without linear constraints, and bounded through their shadow prices with them. */
export function* improveOnBall(programme: Programme, ball: Ball): Work<Improvement> {
  const { current, constraints, allowance } = programme
  const { center, radius } = ball
  const cost = costOnBall(programme.terms, ball)
  const loss = { slope: cost.slope.map((value, i) => value + programme.slope[i]), curvature: cost.curvature }
  const lossAt = (y: Float64Array): number =>
    quadraticAt(
      loss,
      y.map((value, i) => value - center[i]),
    )

  const relaxedAt = (prices: Float64Array): { point: Float64Array; bound: number } => {
    const slope = loss.slope.map(
      (value, i) => value + sumOf(constraints, ({ coefficients }, k) => prices[k] * coefficients[i]),
    )
    const room = sumOf(
      constraints,
      ({ coefficients, limit }, k) => prices[k] * (limit - dot(coefficients, center)),
    )
    const { offset, lowerBound } = minimumOnBall({ ...loss, slope }, radius)
    return { point: offset.map((u, i) => center[i] + u), bound: lossAt(current) - lowerBound + room }
  }
  const local = constraints.length > 0 ? [yield* localSolution(programme, current, ball)] : []
  const relaxed = [programme, ...local].map(({ shadowPrices }) => relaxedAt(shadowPrices))
  const moves = [...relaxed, ...local]
    .map(({ point }) => point)
    .filter((y) => constraints.every((constraint) => slackOf(constraint, y) >= 0))
  const best = bestOf([current, ...moves], (y) => -lossAt(y))
  const found = lossAt(current) - lossAt(best)
  const bound = Math.max(found, Math.min(...relaxed.map((each) => each.bound)))
  const negligible = allowance.fixed + radius * norm(allowance.perUnit)
  const status = bound <= negligible ? 'none' : found > allowanceFor(programme, best) ? 'found' : 'unknown'
  return { status, best, found, bound, unbounded: false, radius: null }
}
