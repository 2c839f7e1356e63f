import { largest } from '../maths/vector.ts'
import { GoldenRatio, MALITSKY } from './golden-ratio.ts'
import type { Beginning, Method } from './method.ts'
import type { Problem } from './problem/problem.ts'
import { type MethodEntry, withLastDigits } from './solvable.ts'

const RATIO = 1.5
const GROWTH = 1 / RATIO + 1 / RATIO ** 2
/** λ̄ over λ₀. So large that a point with nothing to stop it escapes in a few hundred steps. */
const CEILING = 1e35
const MOST_HALVINGS = 200
/** The metric is measured again after this many steps, and twice as many each time that it stays. */
const FIRST_REVIEW = 16
/** From then on the metric is fixed, as the proof of convergence needs. */
const MOST_RESCALINGS = 100

export const ADAPTIVE: MethodEntry = {
  label: 'Golden ratio, adaptive step',
  help: 'Fits its step to the model as it goes.',
  source: MALITSKY,
  takes: ['step', 'anchor'],
  plan: (game, problem, beginning, { step }) => ({
    method: withLastDigits(game, adaptive(problem, beginning, step), beginning),
    phase: 'adaptive',
  }),
}

/**
 * The Golden Ratio Algorithm with steps that follow T's local steepness, so that no Lipschitz constant is
 * needed. Malitsky, Mathematical Programming 184 (2020). Convergence is proved for convex h only.
 */
export function* adaptive(problem: Problem, beginning: Beginning, firstStep?: number): Method {
  problem.rescale(beginning.point)
  const state = new GoldenRatio(problem, beginning)
  let natural = naturalStep(problem, state)
  let step = firstStep ?? natural
  let theta = 1
  let [review, rescalings] = [FIRST_REVIEW, 0]
  for (let count = 1; ; count++) {
    state.moveAnchor(RATIO)
    for (let halvings = 0; !state.movePoint(step, step); halvings++) {
      if (halvings === MOST_HALVINGS) return 'diverged'
      step /= 2
    }
    const flatness = squaredFlatness(problem, state)
    const residual = state.residual(step, Math.min(natural, Math.sqrt(flatness)))
    yield { point: state.point, anchor: state.anchor, step, residual, phase: 'adaptive' }
    if (residual <= beginning.tolerance) return 'converged'
    if (state.hasEscaped) return 'diverged'

    const next = Math.min(GROWTH * step, (RATIO * theta * flatness) / (4 * step), CEILING * natural)
    if (!(next > 0)) return 'failed'
    theta = (RATIO * next) / step
    step = next

    if (count < review || rescalings === MOST_RESCALINGS) continue
    review *= 2
    if (!problem.rescale(state.point)) continue
    state.restart()
    natural = step = naturalStep(problem, state)
    ;[theta, count, review, rescalings] = [1, 0, FIRST_REVIEW, rescalings + 1]
  }
}

type Move = Pick<GoldenRatio, 'point' | 'lastPoint' | 'slope' | 'lastSlope'>

/** ‖Δx‖² / ‖ΔT‖² in the problem's metric; infinite where T did not change by more than its rounding. */
function squaredFlatness({ metric }: Problem, { point, lastPoint, slope, lastSlope }: Move): number {
  let moved = 0
  let changed = 0
  let level = 0
  for (let i = 0; i < point.length; i++) {
    moved += (point[i] - lastPoint[i]) ** 2 / metric[i]
    changed += (slope[i] - lastSlope[i]) ** 2 * metric[i]
    level += slope[i] ** 2 * metric[i]
  }
  return changed > Number.EPSILON ** 2 * level ? moved / changed : Infinity
}

/** λ₀, from a small feasible move of the start, made larger until T responds to it. */
function naturalStep(problem: Problem, { point, slope }: GoldenRatio): number {
  const size = largest(point) || largest(problem.start) || 1
  const lastSlope = new Float64Array(problem.size)
  for (const distance of [1e-6, -1e-6, 1, -1, 1e6, 1e12]) {
    const nudged = point.map((x, i) => x + distance * size * Math.sqrt(problem.metric[i]) * (1 + 1 / (i + 1)))
    const lastPoint = problem.confine(nudged)
    problem.operator(lastPoint, lastSlope)
    const step = (RATIO / 2) * Math.sqrt(squaredFlatness(problem, { point, lastPoint, slope, lastSlope }))
    if (step > 0 && step < Infinity) return step
  }
  return size / (largest(slope) || size)
}
