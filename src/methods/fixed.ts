import { withConstantStep } from './constant-step.ts'
import { GoldenRatio, PHI, MALITSKY } from './golden-ratio.ts'
import type { Beginning, Method } from './method.ts'
import { lipschitzOf, stepBound } from './problem/lipschitz.ts'
import type { Problem } from './problem/problem.ts'
import { type MethodEntry, withLastDigits } from './solvable.ts'

export const FIXED: MethodEntry = {
  label: 'Golden ratio, fixed step',
  help: 'Keeps one step throughout. Too large a step diverges.',
  source: MALITSKY,
  takes: ['step', 'anchor'],
  hasEqualSteps: true,
  plan(game, problem, beginning, settings) {
    const lipschitz = lipschitzOf(game, problem, beginning.point)
    const safeStep = lipschitz.value > 0 ? stepBound(lipschitz.value) : 1
    const step = settings.step ?? safeStep
    const method = withLastDigits(game, fixed(problem, beginning, step, safeStep), beginning)
    return { method, phase: 'fixed', ...withConstantStep(game, problem, lipschitz, { step, alpha: 1 }) }
  },
}

/**
 * The Golden Ratio Algorithm with a constant step λ, which converges for convex h and monotone T when
 * λ ≤ φ/(2L), the `safeStep`. Malitsky, Mathematical Programming 184 (2020).
 */
function* fixed(problem: Problem, beginning: Beginning, step: number, safeStep: number): Method {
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
