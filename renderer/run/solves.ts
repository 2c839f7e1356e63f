import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'
import type { RunProgress } from '../../src/studies/solve/run.ts'
import { InputError, type Mistake } from '../../src/input/mistake.ts'
import { call } from '../api.ts'
import { Turns } from '../app/turns.ts'
import { useDrafts, type Inputs, type OpenDraft } from '../drafts/drafts.ts'
import { useRunCount } from '../history/count.ts'
import { useNotices } from '../ui/notices.ts'
import type { ShownRun } from './shown-run.ts'
import { extendTrail, type Trail } from './trail.ts'

/** A solve that ends sooner shows no progress, which would only flicker. */
const QUIET_MS = 200

export interface LiveSolve {
  /** Null for the first moment. Its iteration is 0 until the solve reports. */
  progress: Pick<RunProgress, 'iteration' | 'residual' | 'seconds'> | null
  trail: Trail
  stopping: boolean
  controller: AbortController
}

/** The solves under way and the outcome of the last, by draft. They go on while the user looks elsewhere. */
export const useSolves = defineStore('solves', () => {
  const drafts = useDrafts()
  const runCount = useRunCount()
  const notices = useNotices()
  const turns = new Turns<string>()
  const live = shallowReactive(new Map<string, LiveSolve>())
  const finished = shallowReactive(new Map<string, ShownRun>())
  const refused = shallowReactive(new Map<string, { inputs: Inputs; mistakes: readonly Mistake[] }>())

  function change(id: string, changes: (before: LiveSolve) => Partial<LiveSolve>): void {
    const before = live.get(id)
    if (before) live.set(id, { ...before, ...changes(before) })
  }

  function start({ id, present: inputs }: OpenDraft): Promise<void> {
    if (live.get(id)?.progress && !turns.isPending(id, inputs))
      notices.tell('Another solve is under way. The model as it is now will be solved next.')
    return turns.take(id, inputs, (controller) => solve(id, inputs, controller))
  }

  async function solve(id: string, inputs: Inputs, controller: AbortController): Promise<void> {
    let latest: LiveSolve['progress'] = { iteration: 0, residual: NaN, seconds: 0 }
    let linked: number | null = null

    // Linked at once, so that the draft finds its run again if the user quits meanwhile.
    function link(runId: number | null): void {
      if (runId === null || runId === linked) return
      linked = runId
      drafts.setLastRun(id, runId)
      void runCount.refresh()
    }

    function onProgress(report: RunProgress): void {
      latest = report
      link(report.id)
      change(id, ({ progress, trail }) => ({
        progress: progress && report,
        trail: extendTrail(trail, report.recent),
      }))
    }

    live.set(id, { progress: null, trail: [], stopping: false, controller })
    refused.delete(id)
    const timer = setTimeout(() => change(id, () => ({ progress: latest })), QUIET_MS)
    try {
      const {
        id: runId,
        result,
        failures,
      } = await call('run', inputs, { signal: controller.signal, onProgress })
      link(runId)
      // A run that cannot be renamed is kept all the same, under its model's name.
      if (runId !== null && failures.length === 0) await call('nameRun', { id: runId }).catch(() => undefined)
      finished.set(id, { ...inputs, id: runId, result, iterations: result.iterations })
      for (const failure of failures) notices.fail(failure)
    } catch (error) {
      if (error instanceof InputError) refused.set(id, { inputs, mistakes: error.mistakes })
      else {
        // A run that was cut short is shown as the history has it.
        finished.delete(id)
        notices.fail(error)
      }
    } finally {
      clearTimeout(timer)
      live.delete(id)
    }
  }

  function stop(id: string): void {
    live.get(id)?.controller.abort()
    change(id, () => ({ stopping: true }))
  }

  /** Why the draft, as it stands, could not be solved. */
  function refusalOf({ id, present }: OpenDraft): readonly Mistake[] | undefined {
    const refusal = refused.get(id)
    return refusal?.inputs === present ? refusal.mistakes : undefined
  }

  return { live, finished, refused, start, stop, refusalOf }
})
