import type { Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import { finiteOrNull } from '../../maths/vector.ts'
import { type JobContext, stopwatch } from '../../methods/context.ts'
import { drive, type Recorder, type SolveProgress } from '../../methods/driver.ts'
import type { Layout } from '../../methods/iterate.ts'
import { planOf } from '../../methods/plan.ts'
import { checkSettings, DEFAULT_MAX_ITERATIONS, type Settings } from '../../methods/settings.ts'
import { prepare } from '../../model/prepare.ts'
import { secondsJudging } from '../../verdict/memory.ts'
import { type Look, uniquenessOf } from '../equilibria/uniqueness.ts'
import { assess, judgeWithin } from './verify.ts'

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
  const game = prepare(request.model)
  const plan = planOf(game, settings)
  const [prepareSeconds, judgedBefore] = [lap(), secondsJudging(game)]
  const { maxIterations = DEFAULT_MAX_ITERATIONS, timeLimit = Infinity } = settings

  const { stop, iterations, point, residual, phases } = await drive(plan.start, plan.method, {
    maxIterations,
    timeLimit,
    recorder: context.openRecorder?.({
      variables: game.names,
      constraints: game.constraints.map(({ name }) => name),
    }),
    signal: context.signal,
    onProgress: context.onProgress,
  })
  const driven = lap()
  const judging = secondsJudging(game) - judgedBefore

  const verdict = await judgeWithin(game, point, context.signal, timeLimit - driven)
  const findings = assess(game, point, verdict.judgement)
  const verifying = lap()
  const { look = 'full', signal } = context
  const solveSeconds = prepareSeconds + driven + verifying
  const uniqueness =
    findings.verdict === 'equilibrium'
      ? await uniquenessOf(game, point, { look, solveSeconds, signal })
      : null
  return {
    stop: verdict.stop ?? stop,
    ...findings,
    ...uniqueness,
    explanation: [findings.explanation, uniqueness?.uniquenessNote].filter(Boolean).join(' '),
    warnings: [...plan.warnings, ...findings.warnings, ...(plan.explain?.({ stop, ...findings }) ?? [])],
    method: plan.name,
    iterations,
    phases,
    residual: finiteOrNull(residual),
    seconds: { prepare: prepareSeconds, solve: driven - judging, verify: verifying + judging + lap() },
  }
}
