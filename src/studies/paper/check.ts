import { drive } from '../../methods/driver.ts'
import { checkSettings, type Settings } from '../../methods/settings.ts'
import type { Model } from '../../games/kinds.ts'
import { Audit } from './assumptions/audit.ts'
import { continuityOf } from './assumptions/continuity.ts'
import { excludeSolutions, mustHaveSolution } from './assumptions/existence.ts'
import { isMonotone, testAgainst } from './assumptions/monotonicity.ts'
import { proxConvexityOf } from './assumptions/prox-convexity.ts'
import { findSolution } from './assumptions/solution.ts'
import { isIndustry, type Prepared } from '../solve/assess.ts'
import * as words from './report/assumptions.ts'
import { isConvex } from '../../maths/scalar/convexity.ts'
import type { JobContext } from '../../methods/context.ts'
import { planOf } from '../../methods/plan.ts'
import { prepare } from '../../model/prepare.ts'

/** The run that is checked stops after this many steps of one variable. */
const RUN_BUDGET = 50_000

/**
 * The assumptions of Grad and Lara (2021), for the method `paper` with these settings, whichever method they name.
 * Bad input throws an InputError.
 */
export async function checkAssumptions(
  request: { model: Model; settings?: Settings },
  { signal }: JobContext = {},
): Promise<words.Assumptions> {
  const settings = checkSettings(request.settings ?? {})
  const prepared = prepare(request.model)
  const { names, constraints, terms } = prepared
  // The method refuses linear constraints with other costs, but their assumptions can still be told.
  const canRun = constraints.length === 0 || terms.every(({ cost }) => isConvex(cost))
  const planned = canRun ? prepared : { ...prepared, constraints: [] }
  const { start, method, constantStep } = planOf(planned, { ...settings, method: 'paper' })
  if (!constantStep) throw new Error('The method "paper" has a constant step.')
  const { step, alpha, problem } = constantStep
  const weight = Math.abs(step * alpha - 1) < 1e-15 ? 1 : step * alpha

  const continuity = continuityOf(planned, problem, start.point)
  const costs = proxConvexityOf(prepared, { weight, alpha })
  const audit = new Audit(planned, constantStep, null)
  const maxIterations = Math.min(settings.maxIterations ?? Infinity, Math.ceil(RUN_BUDGET / names.length))
  const { stop } = await drive(start, method, {
    maxIterations: canRun ? maxIterations : 0,
    timeLimit: Infinity,
    recorder: { record: (iterate) => void audit.read(iterate, !audit.firstViolation) },
    signal,
  })
  signal?.throwIfAborted()

  const solution = findSolution(prepared)?.slice(0, names.length) ?? null
  const isCertain = solution !== null || mustHaveSolution(prepared)
  const cover = isCertain ? null : excludeSolutions(prepared)
  const monotone = isMonotone(prepared)
  const trial = solution && !monotone ? testAgainst(prepared, solution) : null
  return {
    step,
    alpha,
    weight,
    lipschitz: continuity.witness ? null : continuity.lipschitz,
    assumptions: [
      words.describeContinuity(continuity),
      words.describeProxConvexity(costs, alpha),
      words.describeAudit(audit),
      words.describeMonotonicity(monotone, trial, cover),
      words.describeExistence(solution, isCertain, cover),
      ...words.describeBounds(continuity, constantStep),
    ],
    costs: costs.map(({ name, isConvex, range, isExact, status, witness }) => {
      return { name, isConvex, ...words.alphaRangeOf(range, isExact), status, witness }
    }),
    allCosts: words.commonRangeOf(costs),
    notes: [
      ...notesOn(prepared, canRun),
      ...(canRun && stop === 'iteration-limit'
        ? [`The run was followed for its first ${audit.steps} iterations.`]
        : []),
    ],
  }
}

function notesOn(prepared: Prepared, canRun: boolean): string[] {
  const notes: string[] = []
  if (isIndustry(prepared)) {
    notes.push('As an inequality, the market has its costs for h, and minus marginal revenue for T.')
    if (!prepared.terms.every(({ cost }) => isConvex(cost)))
      notes.push('With costs that are not convex, an equilibrium need not solve that inequality.')
  }
  if (prepared.constraints.length > 0) {
    notes.push(
      canRun
        ? 'The linear constraints enter T through multipliers, so A1 and A2 are checked on K without them.'
        : 'The method takes linear constraints only with convex costs, so it was not run. A1 and A2 are checked on K without them.',
    )
  }
  return notes
}
