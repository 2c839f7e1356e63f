import type { Model } from '../../games/kinds.ts'
import { readHistory } from '../../history/open.ts'
import { selectRun } from '../../history/runs.ts'
import { selectSeries } from '../../history/series.ts'
import type { SeriesPoint } from '../../history/thinning.ts'
import { type MethodName, METHODS, type Settings } from '../../methods/settings.ts'
import { InputError } from '../../input/mistake.ts'
import { differencesOf } from '../../model/differences.ts'
import { colourOf } from '../../report/palette.ts'
import type { Plot } from '../../report/plot.ts'
import type { Units } from '../../report/units.ts'
import { outcomeMeasure, rowMeasures } from './measures.ts'
import { comparisonPlots } from './plots.ts'
import { comparisonTables, headingOf, isVerified, labelsOf } from './report.ts'
import type { Table } from '../../report/tables.ts'
import type { JobContext } from '../../methods/context.ts'
import type { Selection } from '../../history/actions/browse.ts'
import { run, type RunRequest } from '../solve/run.ts'

/** So that a method that crawls does not keep the others waiting. */
const SECONDS_A_METHOD = 10

export interface Comparison {
  /** The baseline comes first. */
  runs: { id: number; label: string; verified: boolean; method: MethodName }[]
  tables: Table[]
  plots: Plot[]
  /** They solve one model in several ways. */
  differInMethod: boolean
  /** The baseline's model, and the units if all have the same. */
  subject: { model: Model; units: Units }
  /** The names of the variables and constraints of any of the runs. */
  variables: string[]
  constraints: string[]
}

export function compareRuns({ history, ids, baseline }: Selection & { baseline: number }): Comparison {
  const runs = readHistory(history, (database) =>
    [...new Set([baseline, ...ids])].map((id) => selectRun(database, id)),
  )
  const labels = labelsOf(runs)
  const named = (part: 'variables' | 'constraints') => [
    ...new Set(runs.flatMap(({ layout }) => layout[part])),
  ]
  const differences = differencesOf(runs)
  const [outcomes, rows] = [outcomeMeasure(runs), rowMeasures(runs)]
  const drawn = runs.map((each, i) => ({
    label: headingOf({ ...each, label: labels[i] }),
    colour: colourOf(ids.indexOf(each.id)),
  }))
  const [{ model }] = runs
  const hasOtherUnits = differences.some(({ input }) => input.startsWith('units.'))
  return {
    runs: runs.map((each, i) => ({
      id: each.id,
      label: labels[i],
      verified: isVerified(each),
      method: each.method,
    })),
    tables: comparisonTables(runs, differences, [outcomes, ...rows]),
    plots: comparisonPlots(drawn, outcomes, rows),
    differInMethod: differences.length > 0 && differences.every(({ input }) => input.startsWith('solver.')),
    subject: { model, units: hasOtherUnits ? {} : (model.units ?? {}) },
    variables: named('variables'),
    constraints: named('constraints'),
  }
}

/** Each run's residual, and its path of one variable or shadow price, which is empty where it has none of that name. */
export function overlaidSeries(
  request: Selection & { variable: string; maxPoints: number },
): { id: number; residual: SeriesPoint[]; path: SeriesPoint[] }[] {
  const { history, ids, variable, maxPoints } = request
  return readHistory(history, (database) =>
    ids.map((id) => {
      const { residual, paths, shadowPrices } = selectSeries(database, id, maxPoints, variable)
      return { id, residual, path: [...paths, ...shadowPrices].at(0)?.points ?? [] }
    }),
  )
}

export interface MethodRuns {
  ids: number[]
  /** The methods that do not suit the model, and why. */
  skipped: { method: MethodName; reason: string }[]
  /** What could not be stored and why. */
  failures: string[]
}

/** All start alike and keep the same limits. A step, α or anchor suits only the method that it was chosen for. */
function settingsFor(method: MethodName, chosen: Settings): Settings {
  const { start, tolerance, maxIterations, timeLimit = SECONDS_A_METHOD } = chosen
  const isChosen = method === (chosen.method ?? 'auto')
  return { ...(isChosen ? chosen : { start, tolerance, maxIterations }), timeLimit, method }
}

/** Runs each method that takes the model, and keeps every run. A model that none takes throws an InputError. */
export async function runMethods(
  { history, model, settings }: Pick<RunRequest, 'model' | 'settings'> & { history: string },
  { signal, onProgress }: JobContext<{ method: MethodName }> = {},
): Promise<MethodRuns> {
  const outcome: MethodRuns = { ids: [], skipped: [], failures: [] }
  const refusals: InputError[] = []
  for (const method of METHODS) {
    if (signal?.aborted) break
    onProgress?.({ method })
    try {
      const { id, failures } = await run(
        { history, model, settings: settingsFor(method, settings) },
        { signal },
      )
      if (id !== null) outcome.ids.push(id)
      outcome.failures.push(...failures)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      refusals.push(error)
      outcome.skipped.push({ method, reason: error.mistakes[0].cause })
    }
  }
  if (refusals.length === METHODS.length) throw refusals[0]
  return outcome
}
