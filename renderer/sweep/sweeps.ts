import { defineStore } from 'pinia'
import { reactive, shallowReactive } from 'vue'
import type { JobContext } from '../../src/methods/context.ts'
import type { SweepEnding, SweepProgress } from '../../src/studies/sweep/run.ts'
import type { Design } from '../../src/studies/sweep/design.ts'
import { call } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import { useRunCount } from '../history/count.ts'
import { useNotices } from '../ui/notices.ts'
import type { Form } from './form.ts'

export interface LiveSweep {
  /** Null until the job reports. */
  progress: SweepProgress | null
  stopping: boolean
  controller: AbortController
}

/** What a study's charts and tables show. */
export interface View {
  measure: string
  /** A firm, market or variable; empty for all at once. */
  of: string
  /** The parameter on the horizontal axis. */
  along: number
  everyOutcome: boolean
  onlyUnverified: boolean
}

const FIRST_VIEW: View = { measure: '', of: '', along: 0, everyOutcome: false, onlyUnverified: false }

function kept<Key, Value extends object>(values: Map<Key, Value>, key: Key, first: () => Value) {
  const value = values.get(key) ?? first()
  values.set(key, value)
  return reactive(value)
}

/** The sweeps under way, which go on while the user looks elsewhere, and what the user chose in each screen. */
export const useSweeps = defineStore('sweeps', () => {
  const navigation = useNavigation()
  const notices = useNotices()
  const runCount = useRunCount()
  /** By study, and by draft for one that is not yet a study. */
  const live = shallowReactive(new Map<number | string, LiveSweep>())
  const forms = new Map<string, Form>()
  const lastStudies = reactive(new Map<string, number>())
  const views = new Map<number, View>()

  async function follow(
    key: number | string,
    job: (context: JobContext<SweepProgress>) => Promise<SweepEnding>,
    onBegun?: (id: number) => void,
  ): Promise<void> {
    if (live.has(key)) return
    const sweep = shallowReactive<LiveSweep>({
      progress: null,
      stopping: false,
      controller: new AbortController(),
    })

    function onProgress(progress: SweepProgress): void {
      sweep.progress = progress
      if (progress.id === null || progress.id === key) return
      live.delete(key)
      live.set((key = progress.id), sweep)
      onBegun?.(progress.id)
    }

    live.set(key, sweep)
    try {
      const { id, stop, warnings } = await job({ signal: sweep.controller.signal, onProgress })
      warnings.forEach(notices.fail)
      const { place } = navigation
      if (id !== null && stop === 'completed' && !(place.screen === 'study' && place.id === id))
        notices.tell(`Study ${id} has finished`, { label: 'Open', perform: () => open(id) })
    } catch (error) {
      // A job that is stopped while it waits for a process has done nothing, and lost nothing.
      if (sweep.progress || !sweep.stopping) notices.fail(error)
    } finally {
      live.delete(key)
    }
  }

  const open = (id: number) => navigation.go({ screen: 'study', id })

  function start({ id: draftId, present }: OpenDraft, design: Design): Promise<void> {
    return follow(
      draftId,
      (context) => call('runSweep', { ...present, design }, context),
      (id) => {
        lastStudies.set(draftId, id)
        void runCount.refresh()
        if (navigation.place.screen === 'model' && navigation.analysis === 'sweep') open(id)
      },
    )
  }

  const resume = (id: number) => follow(id, (context) => call('resumeSweep', { id }, context))

  function stop(key: number | string): void {
    const sweep = live.get(key)
    if (!sweep) return
    sweep.stopping = true
    sweep.controller.abort()
  }

  const formOf = (draftId: string, blank: () => Form) => kept(forms, draftId, blank)
  const viewOf = (id: number) => kept(views, id, () => ({ ...FIRST_VIEW }))

  return { live, lastStudies, formOf, viewOf, start, resume, stop, open }
})
