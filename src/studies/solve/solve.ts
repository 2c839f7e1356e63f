import { assess } from '../../games/assess.ts'
import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import { finiteOrNull } from '../../maths/vector.ts'
import { type JobContext, stopwatch } from '../../methods/context.ts'
import { drive, type Recorder, type SolveProgress } from '../../methods/driver.ts'
import type { Layout } from '../../methods/iterate.ts'
import { planOf } from '../../methods/plan.ts'
import { checkSettings, DEFAULT_MAX_ITERATIONS, type Settings } from '../../methods/settings.ts'
import { prepare } from '../../model/prepare.ts'
import { openingOf } from '../../stages/opening.ts'
import { secondsJudging } from '../../verdict/memory.ts'
import { type Look, uniquenessOf } from '../equilibria/uniqueness.ts'
import { lastStage, withBothStages } from './last-stage.ts'
import { judgeWithin, cutShort } from './verify.ts'

export interface SolveContext extends JobContext<SolveProgress> {
  /** Called once the input has passed every check. */
  openRecorder?: (layout: Layout) => Recorder
  /** How far to look for other equilibria: in full by default. */
  look?: Look
}

/** Runs a method and checks where it ends. Bad input throws an InputError; failing to converge is a result. */
export async function solve(
  request: { model: Model; settings?: Settings },
  context: SolveContext = {},
): Promise<Result> {
  const lap = stopwatch()
  const settings = checkSettings(request.settings ?? {})
  const stated = prepare(request.model)
  const opening = openingOf(request.model, stated)
  const plain = planOf(stated, settings)
  const prepareSeconds = lap()
  const { maxIterations = DEFAULT_MAX_ITERATIONS, timeLimit = Infinity } = settings
  const { look = 'full', signal, onProgress } = context
  const recorder = context.openRecorder?.({
    variables: stated.names,
    constraints: stated.constraints.map(({ name }) => name),
  })

  const { game, plan, cut } = opening
    ? await lastStage(opening, settings, context)
    : { game: stated, plan: plain, cut: undefined }
  const [opened, judgedBefore] = [lap(), secondsJudging(game)]
  const supervision = {
    maxIterations: cut ? 0 : maxIterations,
    timeLimit: timeLimit - opened,
    recorder,
    signal,
    onProgress,
  }
  const { stop, iterations, point, residual, phases } = await drive(plan.start, plan.method, supervision)
  const driven = opened + lap()
  const judging = secondsJudging(game) - judgedBefore

  const verdict = cut ? cutShort(cut) : await judgeWithin(game.judge(point), signal, timeLimit - driven)
  const last = assess(opening?.game ?? game, point, verdict.judgement)
  const verifying = lap()
  const solveSeconds = prepareSeconds + driven + verifying
  const ofLast =
    last.verdict === 'equilibrium' ? await uniquenessOf(game, point, { look, solveSeconds, signal }) : null
  const findings = opening
    ? withBothStages(opening.conclude(last), ofLast)
    : {
        ...last,
        ...ofLast,
        explanation: [last.explanation, ofLast?.uniquenessNote].filter(Boolean).join(' '),
      }
  return {
    stop: verdict.stop ?? stop,
    ...findings,
    warnings: [...plan.warnings, ...findings.warnings, ...(plan.explain?.({ stop, ...findings }) ?? [])],
    method: settings.method ?? 'auto',
    iterations,
    phases,
    residual: finiteOrNull(residual),
    seconds: { prepare: prepareSeconds, solve: driven - judging, verify: verifying + judging + lap() },
  }
}
