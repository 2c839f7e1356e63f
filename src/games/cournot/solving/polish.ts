import { isConvex } from '../../../maths/scalar/convexity.ts'
import { Curve } from '../../../maths/scalar/curve.ts'
import { largestDifference } from '../../../maths/vector.ts'
import { quietly, type Work } from '../../../maths/work.ts'
import { adaptive } from '../../../methods/adaptive.ts'
import { jumpTo, within, type Method, DEFAULT_TOLERANCE } from '../../../methods/method.ts'
import { totalOf, type Term } from '../../../methods/problem/inequality.ts'
import { problemOf } from '../../../methods/problem/problem.ts'
import type { Industry } from '../industry.ts'
import { solveOnKinks } from './kinks.ts'
import { newtonSteps, suitsNewton } from './newton/steps.ts'
import { isOneEquation, searchTotal } from './one-equation.ts'
import { agreeAt, withSmoothDemand, hasKinkedDemand } from './smooth-demand.ts'

/** On a piece that is not convex, a plant's output changes by at most this factor. */
const TRUST = 1.25
const BEFORE_NEWTON = 300
const PATIENCE = 500
const MOST_ITERATIONS = 10_000

/** Solves the first-order conditions to the last digits, with costs and demands kept to the parts that the point is on. */
export function* polish(industry: Industry, point: Float64Array): Method<void> {
  const local = keptToParts(industry, point)
  const solution = isOneEquation(industry)
    ? yield* quietly(searchTotal(industry, local.terms, point))
    : ((yield* onSmoothDemand(local, point)) ??
      (hasKinkedDemand(industry) ? yield* solveOnKinks(local, point) : null))
  if (solution && largestDifference(solution, point) > 0) yield jumpTo(point, solution, 'polish')
}

/** Null if the point is on a kink in demand, or the solution beyond one. */
function* onSmoothDemand(industry: Industry, point: Float64Array): Work<Float64Array | null> {
  const smooth = withSmoothDemand(industry, point)
  if (!smooth) return null
  const beginning = { point: point.slice(), tolerance: DEFAULT_TOLERANCE }
  const problem = problemOf(smooth, 'scaled')
  // Ties between plants are many, and Newton's method would give up the present split for one of its own.
  const isQuick = (yield* quietly(within(adaptive(problem, beginning), BEFORE_NEWTON))) === 'converged'
  if (!isQuick && !(suitsNewton(smooth) && (yield* quietly(newtonSteps(smooth, problem, beginning))))) {
    yield* quietly(within(adaptive(problem, beginning), MOST_ITERATIONS, PATIENCE))
  }
  return agreeAt(industry, smooth, beginning.point) ? beginning.point : null
}

export const keptToParts = (industry: Industry, point: Float64Array): Industry => ({
  ...industry,
  terms: industry.terms.map((plant) => ({ ...plant, cost: partAround(plant, point) })),
})

function partAround(plant: Term, point: Float64Array): Curve {
  const output = totalOf(plant, point)
  const piece = plant.cost.pieceAt(output)
  if (!piece || isConvex(plant.cost)) return plant.cost
  const part = new Curve([piece])
  return isConvex(part) ? part : part.between(output / TRUST, output * TRUST)
}

/** Which piece of its cost each plant is on, and whether it is at its min. */
export function patternOf({ terms }: Industry, point: Float64Array): string {
  const places = terms.map((plant) => {
    const output = totalOf(plant, point)
    return output === plant.cost.lo ? -1 : plant.cost.pieces.findIndex(({ hi }) => output <= hi)
  })
  return places.join()
}
