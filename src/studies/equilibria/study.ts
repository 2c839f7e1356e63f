/** A list of equilibria in the history: a study, each of whose points opens as a run. */
import { type Model, presentationOf } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'
import type { RunAddress } from '../../history/actions/browse.ts'
import { ChunkBuffer, copyOf, type Chunk } from '../../history/chunks.ts'
import { readHistory } from '../../history/open.ts'
import { selectPoints, selectStudy, type SolvedPoint } from '../../history/studies.ts'
import { saveStudy } from '../../history/study-writer.ts'
import { stateIn } from '../../methods/constant-step.ts'
import type { JobContext } from '../../methods/context.ts'
import { findEquilibria, type SearchProgress, type SearchRequest } from './find.ts'
import type { EquilibriumList, Summary } from './report.ts'

export interface EquilibriaStudy {
  /** Null if the list is in no history. */
  id: number | null
  model: Model
  list: EquilibriumList
  /** The run of each equilibrium; empty if the list is in no history. */
  runIds: number[]
  /** Why the list could not be stored. It holds regardless. */
  failure: string | null
}

export async function studyEquilibria(
  { history, ...request }: SearchRequest & { history?: string },
  context: JobContext<SearchProgress> = {},
): Promise<EquilibriaStudy> {
  const { model } = request
  const list = await findEquilibria(request, context)
  const unstored = { id: null, model, list, runIds: [], failure: null }
  if (!history) return unstored
  const { equilibria, ...summary } = list
  const study = { name: `${model.name}, all equilibria`, modelName: model.name, definition: request, summary }
  try {
    const id = saveStudy(
      history,
      { kind: 'equilibria', ...study, stop: list.stopped ? 'cancelled' : 'completed' },
      equilibria.map((result, number) => pointOf(model, result, number)),
    )
    return openEquilibria({ history, id })
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error)
    return { ...unstored, failure: `The equilibria were not saved. ${cause}` }
  }
}

function pointOf(model: Model, result: Result, number: number): SolvedPoint {
  const { point, constraints, method, phases } = result
  const layout = {
    variables: presentationOf(result)
      .variables(result)
      .map(({ name }) => name),
    constraints: constraints.map(({ name }) => name),
  }
  const chunks: Chunk[] = []
  const buffer = new ChunkBuffer(layout, (chunk) => chunks.push(copyOf(chunk)))
  const state = stateIn(result)
  buffer.add({ iteration: 0, point: state, anchor: null, step: NaN, residual: NaN, phase: phases[0].phase })
  buffer.flush()
  return {
    number,
    parameters: { equilibrium: number + 1 },
    name: `${model.name}, equilibrium ${number + 1}`,
    run: { model, settings: { method, start: point }, layout, result, chunks },
    failure: null,
  }
}

export function openEquilibria({ history, id }: RunAddress): EquilibriaStudy {
  return readHistory(history, (database) => {
    const { definition, summary } = selectStudy(database, id)
    const runs = [...selectPoints(database, id)].filter((point) => point.runId !== null)
    return {
      id,
      model: (definition as SearchRequest).model,
      list: { ...(summary as Summary), equilibria: runs.map(({ result }) => result) },
      runIds: runs.map(({ runId }) => runId),
      failure: null,
    }
  })
}
