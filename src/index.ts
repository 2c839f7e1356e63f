import type { JobContext } from './methods/context.ts'
import { solve as solveJob } from './studies/solve/solve.ts'
import type { SolveProgress } from './methods/driver.ts'
import type { Settings } from './methods/settings.ts'
import type { Model } from './games/kinds.ts'
import type { Result } from './games/result.ts'

/** Runs a method and checks where it ends. Bad input throws an InputError; failing to converge is a result. */
export const solve: (
  request: { model: Model; settings?: Settings },
  // Narrower than the job's own context, whose recorder of iterates is no promise to users.
  context?: JobContext<SolveProgress>,
) => Promise<Result> = solveJob

export { verify } from './studies/solve/verify.ts'
export { InputError, type Mistake } from './input/mistake.ts'
export { readModel } from './model/read.ts'
export type { Assessment } from './games/result.ts'
export type { Model, Result, Settings, SolveProgress }
