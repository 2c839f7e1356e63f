import {
  operatorAt,
  withinBounds,
  type Inequality,
  type LinearConstraint,
  type Operator,
} from './inequality.ts'
import { proxOf, type Prox } from './prox.ts'
import { dot, largest, norm } from '../../maths/vector.ts'

/** What a method sees. After the variables come the shadow prices, one for each linear constraint. */
export interface Problem {
  size: number
  operator: Operator
  prox: Prox
  metric: Float64Array
  /** The default start. */
  start: Float64Array
  /** Measures the metric at x, and takes it if it is far from the one in use. */
  rescale(x: Float64Array): boolean
  /** Moves a point into the box. */
  confine(x: Float64Array): Float64Array
}

/** A metric is kept until an entry is off by this factor. */
const DRIFT = 3

/** Prices the linear constraints into T: (T(x) + Aᵀμ, limit − Ax), with μ ≥ 0. */
export function problemOf(inequality: Inequality, steps: 'scaled' | 'equal'): Problem {
  const { constraints, terms } = inequality
  const count = inequality.names.length
  const size = count + constraints.length
  const metric = new Float64Array(size).fill(1)
  const start = new Float64Array(size)
  start.set(inequality.start)
  const measure = (x: Float64Array): Float64Array => {
    const fresh = new Float64Array(size).fill(1)
    if (steps === 'scaled') fresh.set(inequality.metricAt(x))
    constraints.forEach(
      (constraint, k) =>
        (fresh[count + k] = shadowMetric(inequality, constraint, fresh, x.subarray(0, count))),
    )
    return fresh
  }
  if (steps === 'equal') metric.set(measure(start))
  const prox = proxOf(inequality, metric)
  return {
    size,
    metric,
    start,
    rescale(x) {
      const fresh = steps === 'scaled' ? measure(x) : metric
      const isUsable = fresh.every((value) => value > 0 && value < Infinity)
      const hasDrifted = fresh.some((value, i) => value > DRIFT * metric[i] || metric[i] > DRIFT * value)
      if (isUsable && hasDrifted) metric.set(fresh)
      return isUsable && hasDrifted
    },
    confine(x) {
      const y = withinBounds(terms, x)
      for (let i = count; i < size; i++) y[i] = Math.max(0, y[i])
      return y
    },
    operator(x, out) {
      inequality.operator(x, out)
      for (let k = 0; k < constraints.length; k++) {
        const { coefficients, limit } = constraints[k]
        for (let i = 0; i < count; i++) out[i] += coefficients[i] * x[count + k]
        out[count + k] = limit - dot(coefficients, x)
      }
    },
    prox(target, weight, out) {
      prox(target, weight, out)
      for (let i = count; i < size; i++) out[i] = Math.max(0, target[i])
    },
  }
}

/** Makes a constraint as stiff as the problem is across it, whatever units its limit is in. */
function shadowMetric(
  inequality: Inequality,
  { coefficients }: LinearConstraint,
  metric: Float64Array,
  point: Float64Array,
): number {
  const { terms } = inequality
  // A point near zero says nothing of the problem's size.
  const start = largest(point) > 1e-6 * largest(inequality.start) ? point : inequality.start
  const root = coefficients.map((_, i) => Math.sqrt(metric[i]))
  const length = norm(coefficients.map((a, i) => a * root[i]))
  if (length === 0) return 1
  const marginal = (x: Float64Array): Float64Array => {
    const slope = operatorAt(inequality, x)
    for (const { cost, first, count } of terms) if (count === 1) slope[first] += cost.marginalAt(x[first])
    return slope.map((value, i) => (Number.isFinite(value) ? value * root[i] : 0))
  }
  const reach = largest(start.map((x, i) => x / root[i])) || 1
  const nudged = start.map((x, i) => x + (1e-3 * reach * metric[i] * coefficients[i]) / length)
  const [here, there] = [marginal(start), marginal(withinBounds(terms, nudged))]
  const stiffness = norm(there.map((value, i) => value - here[i])) / (1e-3 * reach)
  return ((Math.max(stiffness, (0.1 * largest(here)) / reach) || 1) / length) ** 2
}
