/** The methods `fixed` and `paper`: their step, their warnings, and why `paper` can stop at a non-solution. */
import { isFlat } from '../maths/scalar/convexity.ts'
import { largest, largestDifference } from '../maths/vector.ts'
import { formatBriefly } from '../report/numbers.ts'
import type { Stop } from './iterate.ts'
import type { PaperParameters } from './paper.ts'
import type { Inequality } from './problem/inequality.ts'
import { stepBound, type Lipschitz } from './problem/lipschitz.ts'
import type { Problem } from './problem/problem.ts'

/** `fixed` takes the paper's steps with α = 1. */
export interface ConstantStep extends PaperParameters {
  problem: Problem
  /** φ/(2L). */
  bound: number
  /** Without them α has nothing to weigh. */
  hasCosts: boolean
}

export function withConstantStep(
  { terms }: Inequality,
  problem: Problem,
  lipschitz: Lipschitz,
  { step, alpha }: PaperParameters,
): { constantStep: ConstantStep; warnings: string[] } {
  const bound = stepBound(lipschitz.value)
  const limit = `φ/(2L) = ${formatBriefly(bound)}${lipschitz.isExact ? '' : ', with L estimated'}`
  const warning = `The step λ = ${formatBriefly(step)} is above the bound ${limit}, so the method need not converge.`
  return {
    constantStep: { step, alpha, problem, bound, hasCosts: !terms.every(({ cost }) => isFlat(cost)) },
    warnings: step > bound * (1 + 1e-9) ? [warning] : [],
  }
}

export interface JudgedEnding {
  stop: Stop
  verdict: string
  gap: number | null
  point: number[]
  constraints: { shadowPrice: number }[]
}

/** The point, then the shadow prices. */
export const stateIn = ({ point, constraints }: Pick<JudgedEnding, 'point' | 'constraints'>): Float64Array =>
  Float64Array.from([...point, ...constraints.map(({ shadowPrice }) => shadowPrice)])

const isRefuted = ({ verdict }: JudgedEnding): boolean => verdict === 'not-equilibrium'

/** The parameters to run with instead, if α left the run at a non-solution, or would have had it come to rest. */
export function correctionOf(constantStep: ConstantStep, ending: JudgedEnding): PaperParameters | null {
  const { problem, step, alpha, bound, hasCosts } = constantStep
  if (!isRefuted(ending) || alpha === 1 || !hasCosts) return null
  if (ending.stop === 'converged' && !isHeldByAlpha(problem, stateIn(ending), constantStep)) return null
  return { step: Math.min(step, bound), alpha: 1 }
}

/** Why the paper's method ended at a point that is no solution. Empty if it did not, or if its stop says why. */
export function stoppingWarnings(constantStep: ConstantStep, ending: JudgedEnding): string[] {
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

/** Whether the point rests only because of α: a step from it with α = 1 goes much further than the run's own. */
function isHeldByAlpha(problem: Problem, point: Float64Array, { step, alpha }: PaperParameters): boolean {
  const slope = new Float64Array(problem.size)
  problem.operator(point, slope)
  const target = point.map((x, i) => x - step * problem.metric[i] * slope[i])
  const move = (weight: number): number => {
    const next = point.slice()
    problem.prox(target, weight, next)
    return largestDifference(point, next)
  }
  return move(step) > 2 * move(step * alpha) + 1e-12 * largest(point)
}
