import { ZERO } from '../../maths/formula/build.ts'
import { curveOf } from '../../maths/scalar/curve.ts'
import { largest } from '../../maths/vector.ts'
import { type Work, quietly } from '../../maths/work.ts'
import { adaptive } from '../adaptive.ts'
import { within, DEFAULT_TOLERANCE } from '../method.ts'
import { withinBounds, type Inequality } from './inequality.ts'
import { problemOf } from './problem.ts'

const PATIENCE = 2000

/** The point of K nearest to x. With nonconvex costs, shadow prices alone may never bring a point within the limits. */
export function* projection(inequality: Inequality, x: Float64Array): Work<Float64Array> {
  const from = x.slice(0, inequality.names.length)
  const problem = problemOf(
    {
      ...inequality,
      terms: inequality.terms.map((term) => ({ ...term, cost: curveOf(ZERO, term.cost.lo, term.cost.hi) })),
      operator: (y, out) => from.forEach((value, i) => (out[i] = y[i] - value)),
      metricAt: () => from.map(() => 1),
    },
    'scaled',
  )
  const point = new Float64Array(problem.size)
  point.set(from)
  yield* quietly(within(adaptive(problem, { point, tolerance: DEFAULT_TOLERANCE }), Infinity, PATIENCE))
  // A limit of zero is met only by exact zeros.
  const trace = 1e-11 * largest(from)
  return withinBounds(
    inequality.terms,
    from.map((_, i) => (Math.abs(point[i]) < trace ? 0 : point[i])),
  )
}
