import type { Game } from '../../games/game.ts'
import type { Model } from '../../games/kinds.ts'
import { isConvex } from '../../maths/scalar/convexity.ts'
import type { JobContext } from '../../methods/context.ts'
import { drive } from '../../methods/driver.ts'
import { planOf } from '../../methods/plan.ts'
import { checkSettings, type Settings } from '../../methods/settings.ts'
import { prepare } from '../../model/prepare.ts'
import { Audit } from './assumptions/audit.ts'
import { continuityOf } from './assumptions/continuity.ts'
import { excludeSolutions, mustHaveSolution } from './assumptions/existence.ts'
import { isMonotone, testAgainst } from './assumptions/monotonicity.ts'
import { proxConvexityOf } from './assumptions/prox-convexity.ts'
import { findSolution } from './assumptions/solution.ts'
import * as words from './report/assumptions.ts'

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
  const game = prepare(request.model)
  const { names, constraints, terms } = game
  // The method refuses linear constraints with other costs, but their assumptions can still be told.
  const canRun = constraints.length === 0 || terms.every(({ cost }) => isConvex(cost))
  const planned = canRun ? game : { ...game, constraints: [] }
  const { start, method, constantStep } = planOf(planned, { ...settings, method: 'paper' })
  if (!constantStep) throw new Error('The method "paper" has a constant step.')
  const { step, alpha, problem } = constantStep
  const weight = Math.abs(step * alpha - 1) < 1e-15 ? 1 : step * alpha

  const continuity = continuityOf(planned, problem, start.point)
  const costs = proxConvexityOf(game, { weight, alpha })
  const audit = new Audit(planned, constantStep, null)
  const maxIterations = Math.min(settings.maxIterations ?? Infinity, Math.ceil(RUN_BUDGET / names.length))
  const { stop } = await drive(start, method, {
    maxIterations: canRun ? maxIterations : 0,
    timeLimit: Infinity,
    recorder: { record: (iterate) => void audit.read(iterate, !audit.firstViolation) },
    signal,
  })
  signal?.throwIfAborted()

  const solution = findSolution(game)?.slice(0, names.length) ?? null
  const isCertain = solution !== null || mustHaveSolution(game)
  const cover = isCertain ? null : excludeSolutions(game)
  const monotone = isMonotone(game)
  const trial = solution && !monotone ? testAgainst(game, solution) : null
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
      ...notesOn(game, canRun),
      ...(canRun && stop === 'iteration-limit'
        ? [`The run was followed for its first ${audit.steps} iterations.`]
        : []),
    ],
  }
}

function notesOn(game: Game, canRun: boolean): string[] {
  const notes: string[] = []
  if (game.form.meaning) {
    notes.push(game.form.meaning)
    if (!game.terms.every(({ cost }) => isConvex(cost)))
      notes.push('With costs that are not convex, an equilibrium need not solve that inequality.')
  }
  if (game.constraints.length > 0) {
    notes.push(
      canRun
        ? 'The linear constraints enter T through multipliers, so A1 and A2 are checked on K without them.'
        : 'The method takes linear constraints only with convex costs, so it was not run. A1 and A2 are checked on K without them.',
    )
  }
  return notes
}
