import type { Problem } from './problem/problem.ts'
import { largestDifference } from '../maths/vector.ts'
import { GoldenRatio, PHI } from './golden-ratio.ts'
import type { Beginning, Method } from './method.ts'

export interface PaperParameters {
  /** λ. */
  step: number
  alpha: number
}

/** Algorithm 1 is Remark 3.6 with λ = 1/α. With neither given, α is the least that (3.12) allows. */
export function paperParameters(
  { step, alpha }: Partial<PaperParameters>,
  lipschitz: number,
): PaperParameters {
  if (step !== undefined) return { step, alpha: alpha ?? 1 }
  alpha ??= (2 * lipschitz) / PHI || 1
  return { step: 1 / alpha, alpha }
}

/**
 * Grad and Lara (2021) as written: steps (3.3) and (3.18), and the stopping rule of section 4 with ε as the
 * tolerance. The prox is of λαh, so with α ≠ 1 a limit solves the inequality for αh, not for h.
 */
export function* paper(problem: Problem, beginning: Beginning, { step, alpha }: PaperParameters): Method {
  const state = new GoldenRatio(problem, beginning)
  const { point, anchor, lastPoint } = state
  for (;;) {
    state.moveAnchor(PHI)
    if (!state.movePoint(step, step * alpha)) return 'diverged'
    const residual = Math.max(largestDifference(point, lastPoint), largestDifference(point, anchor))
    yield { point, anchor, step, residual, phase: 'paper' }
    if (residual <= beginning.tolerance) return 'converged'
    if (state.hasEscaped) return 'diverged'
  }
}
