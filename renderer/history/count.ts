import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import type { RequestOf, Verb } from '../../electron/channels.ts'
import { call, useAnswer } from '../api.ts'

/** Whoever changes the history calls `refresh`. */
export const useRunCount = defineStore('run count', () => {
  const count = ref(0)
  const revision = ref(0)

  async function refresh(): Promise<void> {
    revision.value++
    count.value = await call('countRuns', {})
  }

  return { count, revision, refresh }
})

/** Like `useAnswer`, but asks again whenever the history changes. */
export function useHistoryAnswer<Name extends Verb>(verb: Name, request: () => RequestOf<Name>) {
  const runCount = useRunCount()
  const asked = computed(() => ({ request: request(), revision: runCount.revision }))
  return useAnswer(verb, () => asked.value.request)
}
