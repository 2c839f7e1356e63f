import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { JobContext } from '../../src/methods/context.ts'
import type { Experiments, ExperimentsProgress } from '../../src/studies/paper/run-experiments.ts'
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

  async function follow(
    job: (context: JobContext<ExperimentsProgress>) => Promise<Experiments>,
  ): Promise<void> {
    if (progress.value) return
    controller = new AbortController()
    progress.value = { done: 0, size: 1 }
    try {
      const onProgress = (report: ExperimentsProgress) => (progress.value = report)
      const { id } = await job({ signal: controller.signal, onProgress })
      const open = () => id !== null && navigation.go({ screen: 'study', id })
      const { place } = navigation
      if (place.screen === 'paper') open()
      else if (place.screen !== 'study' || place.id !== id)
        notices.tell("The paper's experiments are saved.", { label: 'Open', perform: open })
    } catch (error) {
      notices.fail(error)
    } finally {
      progress.value = null
      void runCount.refresh()
    }
  }

  const start = (request: { matrices: number; seed: number }) =>
    follow((context) => call('runExperiments', request, context))
  const resume = (id: number) => follow((context) => call('resumeExperiments', { id }, context))

  return { progress, start, resume, stop: () => controller.abort() }
})
