import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'
import type { EquilibriaStudy } from '../../src/studies/equilibria/study.ts'
import type { SearchProgress, SearchRequest } from '../../src/studies/equilibria/find.ts'
import { InputError, type Mistake } from '../../src/input/mistake.ts'
import type { Model } from '../../src/games/kinds.ts'
import { call } from '../api.ts'
import { Turns } from '../app/turns.ts'
import { useRunCount } from '../history/count.ts'
import { useNotices } from '../ui/notices.ts'

interface LiveSearch {
  /** Null until the search reports, which a short one never does. */
  progress: SearchProgress | null
  controller: AbortController
}

/** The searches under way and the outcome of the last, by draft. They go on while the user looks elsewhere. */
export const useSearches = defineStore('searches', () => {
  const runCount = useRunCount()
  const notices = useNotices()
  const turns = new Turns<string>()
  const live = shallowReactive(new Map<string, LiveSearch>())
  const finished = shallowReactive(new Map<string, EquilibriaStudy>())
  const refused = shallowReactive(new Map<string, { model: Model; mistakes: readonly Mistake[] }>())

  const start = (id: string, request: SearchRequest) =>
    turns.take(id, request, (controller) => search(id, request, controller))

  async function search(id: string, request: SearchRequest, controller: AbortController): Promise<void> {
    function onProgress(progress: SearchProgress): void {
      live.set(id, { progress, controller })
    }

    live.set(id, { progress: null, controller })
    refused.delete(id)
    try {
      const study = await call('studyEquilibria', request, { signal: controller.signal, onProgress })
      finished.set(id, study)
      if (study.failure) notices.fail(study.failure)
      else void runCount.refresh()
    } catch (error) {
      if (error instanceof InputError) refused.set(id, { model: request.model, mistakes: error.mistakes })
      else notices.fail(error)
    } finally {
      live.delete(id)
    }
  }

  return { live, finished, refused, start, stop: (id: string) => live.get(id)?.controller.abort() }
})
