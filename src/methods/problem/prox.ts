import { globalMinimum } from '../../maths/scalar/minimum.ts'
import { prox } from '../../maths/scalar/prox.ts'
import { costOnBall, minimumOnBall } from './ball.ts'
import type { Ball, Inequality, Term } from './inequality.ts'
import { sumOf } from '../../maths/vector.ts'

/**
 * Writes to `out` the minimiser of weight × h(y) + Σ (yᵢ − targetᵢ)² / (2 metricᵢ) on K's box or ball, or NaN
 * where there is none. What `out` held before serves as a first guess.
 */
export type Prox = (target: Float64Array, weight: number, out: Float64Array) => void

export function proxOf({ terms, ball }: Inequality, metric: Float64Array): Prox {
  if (ball) return proxOnBall(terms, ball)
  return (target, weight, out) => {
    for (const term of terms) {
      const i = term.first
      if (term.count === 1) out[i] = prox(term.cost, weight * metric[i], target[i], out[i])
      else proxOfSum(term, metric, target, weight, out)
    }
  }
}

/** A ball has a flat metric. */
function proxOnBall(terms: Term[], ball: Ball): Prox {
  const cost = costOnBall(terms, ball)
  return (target, weight, out) => {
    const slope = cost.slope.map((value, i) => weight * value + ball.center[i] - target[i])
    const curvature = cost.curvature.map((value) => weight * value + 1)
    out.set(minimumOnBall({ slope, curvature }, ball.radius).offset.map((u, i) => ball.center[i] + u))
  }
}

/**
 * One cost over several sales. For a given total the best split is yᵢ = max(0, targetᵢ + metricᵢ × level), so
 * sales open one by one as the total grows, and between two openings the distance is a parabola in the total.
 */
function proxOfSum(
  { cost, first, count }: Term,
  metric: Float64Array,
  target: Float64Array,
  weight: number,
  out: Float64Array,
): void {
  const opening = (i: number): number => -target[i] / metric[i]
  const order = Array.from({ length: count }, (_, k) => first + k).sort((i, j) => opening(i) - opening(j))
  let best = { value: Infinity, isInside: false, total: NaN, level: NaN }
  let [center, width, from] = [0, 0, 0]
  order.forEach((i, k) => {
    center += target[i]
    width += metric[i]
    const to = k + 1 < count ? Math.max(from, center + width * opening(order[k + 1])) : Infinity
    const found = globalMinimum(cost, { center, slope: 0, stiffness: 1 / (weight * width), from, to })
    const closed = sumOf(order.slice(k + 1), (j) => target[j] ** 2 / metric[j]) / (2 * weight)
    const value = found.unbounded ? -Infinity : found.value + closed
    // Beside an opening, values differ by less than their rounding. The point inside has the right digits.
    const isInside = found.argument > from && found.argument < to
    const bonus = (Number(isInside) - Number(best.isInside)) * 1e-14 * (Math.abs(found.value) + closed)
    if (value - (bonus || 0) < best.value) {
      const total = found.unbounded ? NaN : found.argument
      best = { value, isInside, total, level: (total - center) / width }
    }
    from = to
  })
  for (const i of order) out[i] = best.total === 0 ? 0 : Math.max(0, target[i] + metric[i] * best.level)
  // The split must add up to the total, which may sit on a bound or a jump.
  const sum = sumOf(order, (i) => out[i])
  if (sum > 0) for (const i of order) out[i] = (out[i] / sum) * best.total
}
