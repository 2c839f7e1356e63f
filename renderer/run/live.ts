import { computed } from 'vue'
import { rowsOf } from '../../src/games/kinds.ts'
import { useAnswer } from '../api.ts'
import type { Inputs } from '../drafts/drafts.ts'
import type { ShownRun } from './shown-run.ts'

const MOST_ROWS = 200

/** The verified result of a small model as it is edited. Nothing is stored. */
export function useLiveResult(inputs: () => Inputs, isWanted: () => boolean) {
  const isSmall = computed(() => rowsOf(inputs().model).length <= MOST_ROWS)
  const request = computed(() => (isSmall.value && isWanted() ? inputs() : undefined))
  const {
    answer: result,
    answered,
    failure,
    isBehind,
  } = useAnswer('solveLive', () => request.value, { isUrgent: true })

  const run = computed((): ShownRun | undefined => {
    if (!result.value || !answered.value) return undefined
    return {
      ...answered.value,
      id: null,
      result: result.value,
      iterations: result.value.iterations,
      isLive: true,
    }
  })

  return { run, failure, isBehind, follows: computed(() => isSmall.value && result.value !== null) }
}
