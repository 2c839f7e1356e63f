// The library. Each request is narrower than its job's own, whose history and recorder are no promise to users.
import { z } from 'zod'
import type { Model } from './games/kinds.ts'
import type { Result, Assessment } from './games/result.ts'
import { checkOptions } from './input/options.ts'
import type { JobContext } from './methods/context.ts'
import type { SolveProgress } from './methods/driver.ts'
import type { Settings } from './methods/settings.ts'
import { type MarketFacts, factsSchema } from './studies/calibration/facts.ts'
import { fitTable } from './studies/calibration/from-table.ts'
import type { Identification } from './studies/calibration/observations.ts'
import { findEquilibria } from './studies/equilibria/find.ts'
import type { EquilibriumList } from './studies/equilibria/report.ts'
import type { Deal } from './studies/merger/deal.ts'
import type { Merger } from './studies/merger/report/merger.ts'
import { simulateMerger } from './studies/merger/simulate.ts'
import { solve as solveJob } from './studies/solve/solve.ts'
import { designFrom, type DesignOptions } from './studies/sweep/design.ts'
import { answerOf, type SweepAnswer } from './studies/sweep/report/answer.ts'
import { gatherPoints, runSweep } from './studies/sweep/run.ts'

const dealSchema = z.strictObject({
  owners: z.array(z.string()),
  saving: z.number().optional(),
  divest: z.array(z.strictObject({ plant: z.string(), buyer: z.string().optional() })).optional(),
})

interface Stoppable {
  signal?: AbortSignal
}

/** Runs a method and checks where it ends. Bad input throws an InputError; failing to converge is a result. */
export const solve: (
  request: { model: Model; settings?: Settings },
  context?: JobContext<SolveProgress>,
) => Promise<Result> = solveJob

/** Lists verified equilibria, and says whether the list is complete. */
export const equilibria: (
  request: { model: Model; starts?: number; seed?: number },
  context?: Stoppable,
) => Promise<EquilibriumList> = findEquilibria

/** Solves and checks every point of a grid, or of Monte Carlo draws. */
export async function sweep(
  {
    model,
    settings = {},
    threads,
    ...options
  }: { model: Model; settings?: Settings; threads?: number } & DesignOptions,
  { signal }: Stoppable = {},
): Promise<SweepAnswer> {
  const design = designFrom(options, 'Give either `vary` or `draw`.')
  checkOptions(z.int().positive().optional(), threads, 'threads')
  const { ending, points, figures } = await gatherPoints(design, undefined, (onPoint) =>
    runSweep({ model, settings, design, threads }, { signal, onPoint }),
  )
  return answerOf(ending, points, figures)
}

/** Compares the equilibria before and after the `owners` merge. */
export async function merger(
  { model, settings = {}, ...deal }: { model: Model; settings?: Settings } & Deal,
  { signal }: Stoppable = {},
): Promise<Merger> {
  return (
    await simulateMerger({ model, settings, deal: checkOptions(dealSchema, deal, 'merger') }, { signal })
  ).merger
}

export interface Calibration extends Identification {
  model: Model
  /** The verdict on the observed market, and its outcomes in the model. */
  assessment: Assessment
}

/** Fits a model to a spreadsheet's text or bytes. */
export function calibrate(request: { table: string | Uint8Array; name?: string } & MarketFacts): Calibration {
  const schema = factsSchema.extend({
    table: z.union([z.string(), z.instanceof(Uint8Array)], "Give a table's text or bytes."),
    name: z.string().optional(),
  })
  const { table, ...options } = checkOptions(schema, request, 'calibrate')
  const { model, assessment, identification, headline, explanation, notes } = fitTable(table, options)
  return { model, assessment, identification, headline, explanation, notes }
}

export { verify } from './studies/solve/verify.ts'
export { InputError, type Mistake } from './input/mistake.ts'
export { readModel } from './model/read.ts'

export type { Assessment, EquilibriumList, Merger, Model, Result, Settings, SolveProgress, SweepAnswer }
