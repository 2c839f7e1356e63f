import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { METHOD_LIST } from '../../src/methods/list.ts'
import { call } from '../api.ts'
import { type Place, useNavigation } from '../app/navigation.ts'
import { Turns } from '../app/turns.ts'
import type { Inputs } from '../drafts/drafts.ts'
import { useNotices } from '../ui/notices.ts'
import { counted, formatCount } from '../ui/text.ts'
import { useRunCount } from './count.ts'
import { agreementWords } from './words.ts'

export type RepeatKind = 'rerun' | 'methods' | 'other'

interface Repeat {
  progress: string
  controller: AbortController
}

/** Solving a model again: as before, or by every method. It goes on while the user looks elsewhere. */
export const useRepeats = defineStore('repeats', () => {
  const navigation = useNavigation()
  const notices = useNotices()
  const runCount = useRunCount()
  const turns = new Turns<RepeatKind>()
  const live = shallowRef<Partial<Record<RepeatKind, Repeat>>>({})

  /** Shows what came of the work, or offers to if the user has moved on. */
  function repeat(
    kind: RepeatKind,
    request: unknown,
    work: (
      signal: AbortSignal,
      report: (progress: string) => void,
    ) => Promise<{ text: string; place?: Place; failures: string[] }>,
  ): Promise<void> {
    const origin = navigation.place
    return turns.take(kind, request, async (controller) => {
      const report = (progress: string) => (live.value = { ...live.value, [kind]: { progress, controller } })
      report('')
      try {
        const { text, place, failures } = await work(controller.signal, report)
        failures.forEach(notices.fail)
        const show = place && (() => navigation.go(place))
        const hasStayed = navigation.place === origin
        if (hasStayed) show?.()
        notices.tell(text, show && !hasStayed ? { label: 'Show', perform: show } : undefined)
      } finally {
        live.value = { ...live.value, [kind]: undefined }
        await runCount.refresh()
      }
    })
  }

  const solveFrom = (inputs: Inputs) =>
    repeat('other', inputs, async (signal) => {
      const { id, failures } = await call('run', inputs, { signal })
      const place: Place | undefined = id === null ? undefined : { screen: 'run', id }
      return { text: 'The other equilibrium was checked, and kept as a run of its own.', place, failures }
    })

  const rerun = (id: number) =>
    repeat('rerun', id, async (signal, report) => {
      const onProgress = ({ iteration }: { iteration: number }) =>
        report(`iteration ${formatCount(iteration)}`)
      const outcome = await call('rerun', { id }, { signal, onProgress })
      const place: Place | undefined = outcome.id === null ? undefined : { screen: 'run', id: outcome.id }
      return { text: `Ran ${id} again. ${agreementWords(outcome)}`, place, failures: outcome.failures }
    })

  const compareMethods = ({ model, settings }: Inputs) =>
    repeat('methods', { model, settings }, async (signal, report) => {
      const { ids, skipped, failures } = await call(
        'runMethods',
        { model, settings },
        { signal, onProgress: ({ method }) => report(method) },
      )
      const left = skipped.map(({ method, reason }) => `Left out “${METHOD_LIST[method].label}”. ${reason}`)
      const text = [`Kept ${counted(ids.length, 'run')}, one for each method.`, ...left].join('\n')
      return { text, place: ids.length > 0 ? { screen: 'compare', ids } : undefined, failures }
    })

  return { live, solveFrom, rerun, compareMethods }
})
