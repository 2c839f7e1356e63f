/** What the window shows of a run beyond its result: its anchors, its energy, and how to correct it. */
import type { Model } from '../../games/kinds.ts'
import type { RunAddress } from '../../history/actions/browse.ts'
import { iterateOf, selectChunks } from '../../history/chunks.ts'
import { readHistory } from '../../history/open.ts'
import { selectRun } from '../../history/runs.ts'
import { Thinner, type SeriesPoint } from '../../history/thinning.ts'
import { correctionOf, stateIn, type JudgedEnding } from '../../methods/constant-step.ts'
import { planOf } from '../../methods/plan.ts'
import type { Settings } from '../../methods/settings.ts'
import { prepare } from '../../model/prepare.ts'
import { Audit } from './assumptions/audit.ts'
import { findSolution } from './assumptions/solution.ts'
import { describeAudit, type Assumption } from './report/assumptions.ts'

/** (2.8) is tested for this many steps of one variable, spread evenly over a longer run. */
const TEST_BUDGET = 50_000
const MOST_MARKS = 80

/** The settings to run with instead, if α is what left the run at a non-solution. */
export function correctedSettings(request: {
  model: Model
  settings: Settings
  result: JudgedEnding
}): Settings | null {
  const { constantStep } = planOf(prepare(request.model), request.settings)
  const correction = constantStep && correctionOf(constantStep, request.result)
  if (!correction) return null
  const settings = { ...request.settings, ...correction }
  // A coarse ε would stop short of the solution.
  delete settings.tolerance
  return settings
}

/** The paths of these entries of z, thinned. */
export function anchorSeries(
  request: RunAddress & { indices: number[]; maxPoints: number },
): SeriesPoint[][] {
  const { history, id, indices, maxPoints } = request
  return readHistory(history, (database) => {
    const { iterations } = selectRun(database, id)
    const thinners = indices.map(() => new Thinner(0, iterations, maxPoints))
    for (const { first, steps, points, anchors } of selectChunks(database, id)) {
      const width = points.length / steps.length
      for (let row = 0; row < steps.length; row++)
        indices.forEach((index, i) => thinners[i].add(first + row, anchors?.[row * width + index] ?? NaN))
    }
    return thinners.map(({ points }) => points)
  })
}

export interface EnergySeries {
  /** Empty if no solution was found to measure from. */
  energy: SeriesPoint[]
  /** Some of the iterations at which it rose, and at which (2.8) failed. */
  rises: SeriesPoint[]
  violations: SeriesPoint[]
  riseCount: number
  /** (2.8) at the arguments of the run. */
  condition: Assumption
}

/** The energy of (3.13) along a finished run. Null unless the run had a constant step. */
export function energySeries({
  history,
  id,
  maxPoints,
}: RunAddress & { maxPoints: number }): EnergySeries | null {
  return readHistory(history, (database) => {
    const { model, settings, result, iterations } = selectRun(database, id)
    const game = prepare(model)
    const { constantStep } = planOf(game, settings)
    if (!constantStep || !result) return null
    // The run's own end may be a few digits short of the solution, and would make the energy rise at the last.
    const solution = findSolution(game, result.verdict === 'equilibrium' ? stateIn(result) : undefined)
    const audit = new Audit(game, constantStep, solution)
    const stride = Math.ceil((iterations * game.names.length) / TEST_BUDGET)
    const thinners = [maxPoints, MOST_MARKS, MOST_MARKS].map((most) => new Thinner(0, iterations, most))
    for (const chunk of selectChunks(database, id)) {
      for (let row = 0; row < chunk.steps.length; row++) {
        const iteration = chunk.first + row
        const { energy, rises, violates } = audit.read(iterateOf(chunk, row), (iteration - 1) % stride === 0)
        ;[true, rises, violates].forEach((isShown, k) => thinners[k].add(iteration, isShown ? energy : NaN))
      }
    }
    const [energy, rises, violations] = thinners.map(({ points }) => points.filter(({ y }) => y !== null))
    return { energy, rises, violations, riseCount: audit.rises, condition: describeAudit(audit) }
  })
}
