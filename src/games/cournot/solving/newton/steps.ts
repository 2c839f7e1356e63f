import { isConvex } from '../../../../maths/scalar/convexity.ts'
import { jumpTo, within, type Beginning, type Method, type State } from '../../../../methods/method.ts'
import { fitShadowPrices } from '../../../../methods/problem/limits.ts'
import type { Problem } from '../../../../methods/problem/problem.ts'
import { type Industry, weighedOwners } from '../../industry.ts'
import { isOneEquation, searchTotal } from '../one-equation.ts'
import { hasKinkedDemand } from '../smooth-demand.ts'
import { InteriorPoint } from './interior.ts'

const MOST_STEPS = 200
/** Steps allowed for the residual to halve. */
const PATIENCE = 40
/** A residual that stalls within this multiple of the tolerance has met the rounding of long sums. */
const ROUNDING = 30

/** Newton's method needs convex costs, and with more than one equation a smooth demand. */
export function suitsNewton(industry: Industry): boolean {
  const isSmooth = isOneEquation(industry) || !hasKinkedDemand(industry)
  return (
    isSmooth && weighedOwners(industry).length === 0 && industry.terms.every(({ cost }) => isConvex(cost))
  )
}

/** True if they converge. Otherwise the point is put back where it was. */
export function* newtonSteps(industry: Industry, problem: Problem, beginning: Beginning): Method<boolean> {
  const { point } = beginning
  const before = point.slice()
  const steps = isOneEquation(industry)
    ? onTotal(industry, beginning)
    : within(interior(industry, problem, beginning), MOST_STEPS, PATIENCE)
  if ((yield* steps) === 'converged') return true
  yield jumpTo(point, before, 'newton')
  return false
}

const stateAt = (point: Float64Array, residual: number): State => ({
  point,
  anchor: null,
  step: NaN,
  residual,
  phase: 'newton',
})

function* onTotal(industry: Industry, { point }: Beginning): Method {
  const search = searchTotal(industry, industry.terms, point.slice())
  for (;;) {
    const { done, value } = search.next()
    if (done) {
      if (value) yield jumpTo(point, value, 'newton')
      return value ? 'converged' : 'failed'
    }
    point.set(value.outputs)
    yield stateAt(point, Math.abs(value.sum / value.total - 1))
  }
}

function* interior(industry: Industry, problem: Problem, { point, tolerance }: Beginning): Method {
  const state = new InteriorPoint(industry, point)
  const hasBan = industry.constraints.some(({ limit }) => limit === 0)
  for (let last = Infinity; state.step(); last = state.residual) {
    point.set(problem.confine(state.state()))
    const isDone = state.residual <= (state.residual > last / 2 ? ROUNDING : 1) * tolerance
    // Any shadow price high enough supports a ban, and the least is the one that means something.
    if (isDone && hasBan) point.set(fitShadowPrices(industry, point), industry.sales.length)
    yield stateAt(point, state.residual)
    if (isDone) return 'converged'
  }
  return 'failed'
}
