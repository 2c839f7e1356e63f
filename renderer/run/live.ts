import { computed } from 'vue'
import { rowsOf } from '../../src/games/kinds.ts'
import { useAnswer } from '../api.ts'
import type { Inputs } from '../drafts/drafts.ts'
import type { ShownRun } from './shown-run.ts'

const MOST_ROWS = 200

/** The verified result of a small model as it is edited. Nothing is stored. */
export function useLiveResult(inputs: () => Inputs, isWanted: () => boolean) {
  const isSmall = computed(() => rowsOf(inputs().model).length <= MOST_ROWS)
  const request = computed(() => (isSmall.value && isWanted() ? { ...inputs(), changes: [] } : undefined))
  const { answer, failure, isBehind } = useAnswer('solveLive', () => request.value)
  const ranOutOfTime = computed(() => answer.value?.result.stop === 'time-limit')

  const run = computed((): ShownRun | undefined => {
    if (!answer.value || ranOutOfTime.value) return undefined
    return { ...answer.value, id: null, iterations: answer.value.result.iterations, isLive: true }
  })

  return { run, failure, isBehind, follows: computed(() => isSmall.value && !ranOutOfTime.value) }
}
