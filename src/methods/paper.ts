import { refuse } from '../input/mistake.ts'
import { isConvex } from '../maths/scalar/convexity.ts'
import { largestDifference, largest } from '../maths/vector.ts'
import { withConstantStep, stoppingWarnings } from './constant-step.ts'
import { GoldenRatio, PHI } from './golden-ratio.ts'
import { type Beginning, type Method, DEFAULT_TOLERANCE } from './method.ts'
import { lipschitzOf } from './problem/lipschitz.ts'
import type { Problem } from './problem/problem.ts'
import type { MethodEntry } from './solvable.ts'

export interface PaperParameters {
  /** λ. */
  step: number
  alpha: number
}

export const PAPER: MethodEntry = {
  label: 'Golden ratio, as in Grad and Lara',
  help: 'With α other than 1, its limit may not solve the model.',
  source:
    'Grad and Lara (2021), “Solving mixed variational inequalities beyond convexity”, Journal of Optimization Theory and Applications, doi:10.1007/s10957-021-01860-9.',
  takes: ['step', 'alpha', 'anchor'],
  fields: {
    step: { byDefault: '1/α, which is Algorithm 1' },
    alpha: { byDefault: '1 with a step, else 2L/φ' },
    start: { label: 'Start x¹' },
    tolerance: { label: 'Tolerance ε', byDefault: `${DEFAULT_TOLERANCE} of the start` },
  },
  hasEqualSteps: true,
  plan(game, problem, beginning, settings) {
    const lipschitz = lipschitzOf(game, problem, beginning.point)
    const { constantStep, warnings } = withConstantStep(
      game,
      problem,
      lipschitz,
      paperParameters(settings, lipschitz.value),
    )
    if (game.constraints.length > 0) {
      if (!game.terms.every(({ cost }) => isConvex(cost)))
        refuse(
          ['solver', 'method'],
          'The method "paper" takes linear constraints only with convex costs.',
          'Choose "auto".',
        )
      warnings.push('The linear constraints enter through multipliers, which is not Algorithm 1 on that K.')
    }
    const size = Math.max(largest(problem.start), largest(beginning.point)) || 1
    const tolerance = settings.tolerance ?? DEFAULT_TOLERANCE * size
    const method = paper(problem, { ...beginning, tolerance }, constantStep)
    return {
      method,
      phase: 'paper',
      constantStep,
      warnings,
      explain: (ending) => stoppingWarnings(constantStep, ending),
    }
  },
}

/** Algorithm 1 is Remark 3.6 with λ = 1/α. With neither given, α is the least that (3.12) allows. */
function paperParameters({ step, alpha }: Partial<PaperParameters>, lipschitz: number): PaperParameters {
  if (step !== undefined) return { step, alpha: alpha ?? 1 }
  alpha ??= (2 * lipschitz) / PHI || 1
  return { step: 1 / alpha, alpha }
}

/**
 * Grad and Lara (2021) as written: steps (3.3) and (3.18), and the stopping rule of section 4 with ε as the
 * tolerance. The prox is of λαh, so with α ≠ 1 a limit solves the inequality for αh, not for h.
 */
function* paper(problem: Problem, beginning: Beginning, { step, alpha }: PaperParameters): Method {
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
