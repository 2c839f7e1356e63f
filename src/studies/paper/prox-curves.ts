import type { Model } from '../../games/kinds.ts'
import { clamp } from '../../maths/scalar/bisect.ts'
import { isFlat } from '../../maths/scalar/convexity.ts'
import { prox } from '../../maths/scalar/prox.ts'
import { totalOf } from '../../methods/problem/inequality.ts'
import { prepare } from '../../model/prepare.ts'
import { sample, sampleCurve, type Point } from '../../report/samples.ts'

const STEPS = 240
const HALVINGS = 20

export interface ProxCurves {
  /** The costs that have a prox worth drawing, and the one that is drawn. */
  names: string[]
  name: string
  row: number
  weight: number
  cost: Point[]
  /** The least of h(y) + (y − z)²/(2γ), against z. */
  envelope: Point[]
  prox: Point[]
  /** The point, on the cost. */
  choice: Point
}

/** One cost, and its prox with the weight γ. Null if no cost has a prox of its own: on a ball, or where h = 0. */
export function proxCurves(request: {
  model: Model
  point: number[]
  name?: string
  weight: number
}): ProxCurves | null {
  const { point, name, weight } = request
  const { terms, ball, start } = prepare(request.model)
  const drawn = terms.filter(({ cost }) => !ball && cost.lo < cost.hi && !isFlat(cost))
  const term = drawn.find((each) => each.name === name) ?? drawn.at(0)
  if (!term) return null

  const { cost } = term
  const [size, reached] = [Math.abs(totalOf(term, start)) || 1, totalOf(term, point)]
  // A run that diverged says nothing of where the cost matters.
  const x = clamp(Math.abs(reached) < 1e6 * size ? reached : size, cost.lo, cost.hi)
  const reach = 2 * Math.max(Math.abs(x), size)
  const [lo, hi] = [Math.max(cost.lo, x - reach), Math.min(cost.hi, x + reach)]
  const proxAt = (z: number): number => prox(cost, weight, z)
  const envelopeAt = (z: number): number => cost.at(proxAt(z)) + (proxAt(z) - z) ** 2 / (2 * weight)
  return {
    names: drawn.map((each) => each.name),
    name: term.name,
    row: terms.indexOf(term),
    weight,
    cost: sampleCurve(cost.between(lo, hi), hi, (f, y) => f.at(y)),
    envelope: sample(envelopeAt, lo, hi),
    prox: withBreaks(proxAt, sample(proxAt, lo - (hi - lo), hi + (hi - lo), [], STEPS)),
    choice: { x, y: x === reached ? cost.at(x) : null },
  }
}

/** Breaks the line of a rising function where it jumps. */
function withBreaks(f: (z: number) => number, points: Point[]): Point[] {
  return points.flatMap((point, k) => {
    let [lo, hi] = [points[Math.max(0, k - 1)].x, point.x]
    const rise = f(hi) - f(lo)
    if (!(rise > 1.01 * (hi - lo))) return [point]
    for (let halvings = 0; halvings < HALVINGS; halvings++) {
      const middle = (lo + hi) / 2
      if (2 * f(middle) > f(lo) + f(hi)) hi = middle
      else lo = middle
    }
    if (f(hi) - f(lo) < 0.1 * rise) return [point]
    return [{ x: lo, y: f(lo) }, { x: lo, y: null }, { x: hi, y: f(hi) }, point]
  })
}
