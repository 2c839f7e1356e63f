import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { ExperimentsProgress } from '../../src/studies/paper/run-experiments.ts'
import { call } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useRunCount } from '../history/count.ts'
import { useNotices } from '../ui/notices.ts'

/** The study of the paper's tables while it runs. It goes on when the user turns to another screen. */
export const usePaperStudy = defineStore('paper study', () => {
  const navigation = useNavigation()
  const notices = useNotices()
  const runCount = useRunCount()
  const progress = shallowRef<ExperimentsProgress | null>(null)
  let controller = new AbortController()

  async function start(request: { matrices: number; seed: number }): Promise<void> {
    controller = new AbortController()
    progress.value = { done: 0, size: 1 }
    try {
      const onProgress = (report: ExperimentsProgress) => (progress.value = report)
      const { id } = await call('runExperiments', request, { signal: controller.signal, onProgress })
      const open = () => id !== null && navigation.go({ screen: 'study', id })
      if (navigation.place.screen === 'paper') open()
      else notices.tell("The paper's experiments are saved.", { label: 'Open', perform: open })
    } catch (error) {
      notices.fail(error)
    } finally {
      progress.value = null
      void runCount.refresh()
    }
  }

  return { progress, start, stop: () => controller.abort() }
})
