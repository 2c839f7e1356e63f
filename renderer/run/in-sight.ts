import { refDebounced, useElementVisibility, type MaybeComputedElementRef } from '@vueuse/core'
import { computed, type ComputedRef } from 'vue'
import { REST_MS } from '../ui/slider-range.ts'

/** A card in sight follows each move of a slider. One out of sight catches up when the slider rests. */
export function useFollowed<Value>(card: MaybeComputedElementRef, value: () => Value): ComputedRef<Value> {
  const isInSight = useElementVisibility(card)
  const latest = computed(value)
  const rested = refDebounced(latest, REST_MS)
  return computed(() => (isInSight.value ? latest.value : rested.value))
}
