import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { ReviewOutcome, ReviewProgress, ReviewRequest } from '../../src/studies/review/review.ts'
import { call, messageOf } from '../api.ts'
import { Turns } from '../app/turns.ts'
import { useRunCount } from '../history/count.ts'
import { NO_TERMS } from '../merger/mergers.ts'
import { blankAssumptions } from './assumptions.ts'

/** The review of the open table. It goes on while the user looks elsewhere. */
export const useReviews = defineStore('reviews', () => {
  const runCount = useRunCount()
  const terms = shallowRef(NO_TERMS)
  const typed = ref(blankAssumptions())
  const running = shallowRef<{ controller: AbortController; progress?: ReviewProgress }>()
  const last = shallowRef<{ request: ReviewRequest; outcome: ReviewOutcome }>()
  const refusal = shallowRef<string>()
  /** The sample is reviewed as soon as its table has been read. */
  const startsAtOnce = ref(false)
  const turns = new Turns<number | undefined>()
  let tableKey: number | undefined

  /** What was assumed of one table must not pass to the next. */
  function turnTo(key: number): void {
    if (key === tableKey) return
    running.value?.controller.abort()
    tableKey = key
    startsAtOnce.value = false
    terms.value = NO_TERMS
    typed.value = blankAssumptions()
    running.value = last.value = refusal.value = undefined
  }

  const start = (request: ReviewRequest) =>
    turns.take(tableKey, request, (controller) => review(request, controller))

  async function review(request: ReviewRequest, controller: AbortController): Promise<void> {
    const isCurrent = () => running.value?.controller === controller
    const onProgress = (progress: ReviewProgress) => isCurrent() && (running.value = { controller, progress })
    running.value = { controller }
    refusal.value = undefined
    try {
      const outcome = await call('reviewMerger', request, { signal: controller.signal, onProgress })
      if (isCurrent()) last.value = { request, outcome }
    } catch (error) {
      if (isCurrent()) refusal.value = messageOf(error)
    }
    if (isCurrent()) running.value = undefined
    await runCount.refresh()
  }

  return { terms, typed, running, last, refusal, startsAtOnce, turnTo, start }
})
