import { secondsJudging } from '../../games/cournot/verdict/judge.ts'
import { drive, type Recorder, type SolveProgress } from '../../methods/driver.ts'
import type { Layout } from '../../methods/iterate.ts'
import { checkSettings, DEFAULT_MAX_ITERATIONS, type Settings } from '../../methods/settings.ts'
import type { Model } from '../../games/kinds.ts'
import { assess, isIndustry } from './assess.ts'
import type { Result } from '../../games/result.ts'
import { finiteOrNull } from '../../verdict/finding.ts'
import { stoppingWarnings } from '../../methods/constant-step.ts'
import type { JobContext } from '../../methods/context.ts'
import { planOf } from '../../methods/plan.ts'
import { prepare, stopwatch } from '../../model/prepare.ts'

export type { Recorder, SolveProgress }

export interface SolveContext extends JobContext<SolveProgress> {
  /** Called once the input has passed every check. */
  openRecorder?: (layout: Layout) => Recorder
}

/** Runs a method and checks where it ends. Bad input throws an InputError; failing to converge is a result. */
export async function solve(
  request: { model: Model; settings?: Settings },
  context: SolveContext = {},
): Promise<Result> {
  const lap = stopwatch()
  const settings = checkSettings(request.settings ?? {})
  const prepared = prepare(request.model)
  const plan = planOf(prepared, settings)
  const prepareSeconds = lap()

  const { stop, iterations, point, residual, phases } = await drive(plan.start, plan.method, {
    maxIterations: settings.maxIterations ?? DEFAULT_MAX_ITERATIONS,
    timeLimit: settings.timeLimit ?? Infinity,
    recorder: context.openRecorder?.({
      variables: prepared.names,
      constraints: prepared.constraints.map(({ name }) => name),
    }),
    signal: context.signal,
    onProgress: context.onProgress,
  })
  const judging = isIndustry(prepared) ? secondsJudging(prepared) : 0
  const solveSeconds = lap() - judging

  const findings = assess(prepared, point)
  const result: Result = {
    stop,
    ...findings,
    warnings: [...plan.warnings, ...findings.warnings],
    method: plan.name,
    iterations,
    phases,
    residual: finiteOrNull(residual),
    seconds: { prepare: prepareSeconds, solve: solveSeconds, verify: lap() + judging },
  }
  if (plan.constantStep) result.warnings.push(...stoppingWarnings(plan.constantStep, result))
  return result
}
