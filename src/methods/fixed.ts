import type { Problem } from './problem/problem.ts'
import { GoldenRatio, PHI } from './golden-ratio.ts'
import type { Beginning, Method } from './method.ts'

/**
 * The Golden Ratio Algorithm with a constant step λ, which converges for convex h and monotone T when
 * λ ≤ φ/(2L), the `safeStep`. Malitsky, Mathematical Programming 184 (2020).
 */
export function* fixed(problem: Problem, beginning: Beginning, step: number, safeStep: number): Method {
  const state = new GoldenRatio(problem, beginning)
  for (;;) {
    state.moveAnchor(PHI)
    if (!state.movePoint(step, step)) return 'diverged'
    const residual = state.residual(step, safeStep)
    yield { point: state.point, anchor: state.anchor, step, residual, phase: 'fixed' }
    if (residual <= beginning.tolerance) return 'converged'
    if (state.hasEscaped) return 'diverged'
  }
}
