/** A solve with first moves or leaders: the first stage is searched, and the chosen method then solves what follows. */
import type { Findings } from '../../games/assess.ts'
import type { Game } from '../../games/game.ts'
import { largestDifference, largest } from '../../maths/vector.ts'
import { type Work, quietly } from '../../maths/work.ts'
import { type JobContext, finish } from '../../methods/context.ts'
import type { SolveProgress } from '../../methods/driver.ts'
import { type Plan, stateOf, planOf } from '../../methods/plan.ts'
import { problemOf } from '../../methods/problem/problem.ts'
import type { Settings } from '../../methods/settings.ts'
import type { Opening } from '../../stages/opening.ts'
import type { Uniqueness } from '../equilibria/uniqueness.ts'

/** Two verified points this close are the same equilibrium. */
const SAME = 1e-6

export async function lastStage(
  opening: Opening,
  settings: Settings,
  { signal, onProgress }: JobContext<SolveProgress>,
): Promise<{ game: Game; plan: Plan; cut?: 'cancelled' | 'time-limit' }> {
  const report = (seconds: number) => onProgress?.({ iteration: 0, residual: NaN, phase: 'search', seconds })
  function* prepareLast(): Work<{ game: Game; plan: Plan }> {
    yield* opening.choose()
    const { play } = opening
    if (!play) return foreseen(opening, settings)
    const game = opening.lastGame(play.state)
    const own = {
      ...settings,
      start:
        settings.start &&
        Array.from(
          problemOf(game, 'scaled')
            .confine(stateOf(game, settings.start, ['solver', 'start']))
            .subarray(0, game.names.length),
        ),
    }
    // Where the second stage has several equilibria, the method must end at the one that the first movers foresaw.
    const trial = planOf(game, { start: own.start })
    yield* quietly(trial.method)
    const isSame =
      largestDifference(play.findings.point, trial.start.point) <= SAME * largest(play.findings.point)
    return isSame ? { game, plan: planOf(game, own) } : foreseen(opening, settings)
  }
  const ended = await finish(prepareLast(), signal, settings.timeLimit, report)
  return 'value' in ended ? ended.value : { ...foreseen(opening, settings), cut: ended.stop }
}

/** Starts at the equilibrium that follows the first movers' choices, if one was found. */
function foreseen(opening: Opening, settings: Settings): { game: Game; plan: Plan } {
  const { play } = opening
  const game = opening.lastGame(play?.state ?? opening.game.start)
  if (!play) return { game, plan: planOf(game, settings) }
  // Best replies stay at an equilibrium that other methods might leave.
  const method = (settings.method ?? 'auto') === 'auto' ? 'best-reply' : settings.method
  const plan = planOf(game, { ...settings, method, start: play.findings.point, anchor: undefined })
  if (settings.start)
    plan.warnings.push(
      'The start was not used: the first movers foresee another equilibrium than it leads to.',
    )
  return { game, plan }
}

/** The look for other equilibria covers the last stage alone. */
export function withBothStages(
  findings: Findings,
  ofLast: Uniqueness | null,
): Findings & Partial<Uniqueness> {
  const taken = findings.leaders
    ? 'the best for the leaders among those found'
    : 'the one that the automatic method reaches'
  const several = `The second stage has several equilibria here. The one taken is ${taken}.`
  return {
    ...findings,
    ...(findings.verdict === 'equilibrium' && { uniqueness: 'unknown' }),
    warnings: ofLast?.uniqueness === 'several' ? [...findings.warnings, several] : findings.warnings,
  }
}
