import type { JobContext } from './jobs/context.ts'
import { solve as solveJob } from './jobs/solve.ts'
import type { SolveProgress } from './methods/driver.ts'
import type { Settings } from './methods/settings.ts'
import type { Model } from './model/schema.ts'
import type { Result } from './report/result.ts'

/** Runs a method and checks where it ends. Bad input throws an InputError; failing to converge is a result. */
export const solve: (
  request: { model: Model; settings?: Settings },
  // Narrower than the job's own context, whose recorder of iterates is no promise to users.
  context?: JobContext<SolveProgress>,
) => Promise<Result> = solveJob

export { verify } from './jobs/verify.ts'
export { InputError, type Mistake } from './model/mistake.ts'
export { readModel } from './model/read.ts'
export type { Assessment } from './report/result.ts'
export type { Model, Result, Settings, SolveProgress }
