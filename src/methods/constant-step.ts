/** The methods `fixed` and `paper`: their step, their warnings, and why `paper` can stop at a non-solution. */
import type { Problem } from './problem/problem.ts'
import { largest } from '../maths/vector.ts'
import { fixed } from './fixed.ts'
import type { Beginning, Method } from './method.ts'
import { paper, paperParameters, type PaperParameters } from './paper.ts'
import { DEFAULT_TOLERANCE, type Settings } from './settings.ts'
import { refuse } from '../input/mistake.ts'
import { lipschitzOf, stepBound } from '../studies/paper/assumptions/lipschitz.ts'
import { isFlat } from '../studies/paper/assumptions/prox-convexity.ts'
import { isHeldByAlpha } from '../studies/paper/assumptions/rest.ts'
import type { Prepared } from '../studies/solve/assess.ts'
import { formatBriefly } from '../report/numbers.ts'
import type { Result } from '../games/result.ts'
import { isConvex } from '../maths/scalar/convexity.ts'

/** `fixed` takes the paper's steps with α = 1. */
export interface ConstantStep extends PaperParameters {
  problem: Problem
  /** φ/(2L). */
  bound: number
  /** Without them α has nothing to weigh. */
  hasCosts: boolean
}

export function withConstantStep(
  prepared: Prepared,
  problem: Problem,
  beginning: Beginning,
  settings: Settings,
): { method: Method; constantStep: ConstantStep; warnings: string[] } {
  const lipschitz = lipschitzOf(prepared, problem, beginning.point)
  const bound = stepBound(lipschitz.value)
  const safeStep = bound < Infinity ? bound : 1
  const isPaper = settings.method === 'paper'
  const { step, alpha } = isPaper
    ? paperParameters(settings, lipschitz.value)
    : { step: settings.step ?? safeStep, alpha: 1 }
  const constantStep = {
    step,
    alpha,
    problem,
    bound,
    hasCosts: !prepared.terms.every(({ cost }) => isFlat(cost)),
  }
  const warnings: string[] = []
  if (step > bound * (1 + 1e-9)) {
    const limit = `φ/(2L) = ${formatBriefly(bound)}${lipschitz.isExact ? '' : ', with L estimated'}`
    warnings.push(
      `The step λ = ${formatBriefly(step)} is above the bound ${limit}, so the method need not converge.`,
    )
  }
  if (!isPaper) return { method: fixed(problem, beginning, step, safeStep), constantStep, warnings }
  if (prepared.constraints.length > 0) {
    if (!prepared.terms.every(({ cost }) => isConvex(cost))) {
      refuse(
        ['solver', 'method'],
        'The method "paper" takes linear constraints only with convex costs.',
        'Choose "auto".',
      )
    }
    warnings.push('The linear constraints enter through multipliers, which is not Algorithm 1 on that K.')
  }
  const tolerance =
    settings.tolerance ??
    DEFAULT_TOLERANCE * (Math.max(largest(problem.start), largest(beginning.point)) || 1)
  return { method: paper(problem, { ...beginning, tolerance }, constantStep), constantStep, warnings }
}

export type Ending = Pick<Result, 'method' | 'stop' | 'verdict' | 'gap' | 'point' | 'constraints'>

/** The point, then the shadow prices. */
export const stateIn = ({ point, constraints }: Pick<Result, 'point' | 'constraints'>): Float64Array =>
  Float64Array.from([...point, ...constraints.map(({ shadowPrice }) => shadowPrice)])

const isRefuted = ({ method, verdict }: Ending): boolean =>
  method === 'paper' && verdict === 'not-equilibrium'

/** The parameters to run with instead, if α left the run at a non-solution, or would have had it come to rest. */
export function correctionOf(constantStep: ConstantStep, ending: Ending): PaperParameters | null {
  const { problem, step, alpha, bound, hasCosts } = constantStep
  if (!isRefuted(ending) || alpha === 1 || !hasCosts) return null
  if (ending.stop === 'converged' && !isHeldByAlpha(problem, stateIn(ending), constantStep)) return null
  return { step: Math.min(step, bound), alpha: 1 }
}

/** Why the paper's method ended at a point that is no solution. Empty if it did not, or if its stop says why. */
export function stoppingWarnings(constantStep: ConstantStep, ending: Ending): string[] {
  const correction = correctionOf(constantStep, ending)
  const isAtRest = ending.stop === 'converged'
  if (!correction) {
    const warning =
      "The paper's stopping rule was met, but that proves nothing: ε may be too coarse, and with a cost that is " +
      'not convex the method can rest at a point that is no solution.'
    return isAtRest && isRefuted(ending) ? [warning] : []
  }
  const alpha = `α = ${formatBriefly(constantStep.alpha)}`
  const gap = ending.gap === null ? '' : `, which leaves a gap of ${formatBriefly(ending.gap)}`
  const reason = isAtRest
    ? `The cause is ${alpha}. The paper's step weighs the costs h by α, so it comes to rest where T balances αh, not h${gap}.`
    : `The paper's step weighs the costs h by ${alpha}, so even at rest it would balance T against αh, not h.`
  return [`${reason} The corrected run has α = 1 and λ = ${formatBriefly(correction.step)}.`]
}
