<script setup lang="ts">
import { shallowRef, watch } from 'vue'
import { rangeAround } from './slider-range.ts'
import { typedText } from './text.ts'

const { value, scale } = defineProps<{ label: string; value: number; scale?: 'count' | 'share' }>()
const emit = defineEmits<{ slide: [value: number] }>()

const range = shallowRef(rangeAround(value, scale))
let slidTo: number | undefined

// The ends stay put under the user's hand, and follow a value that is typed.
watch(
  () => value,
  () => value === slidTo || (range.value = rangeAround(value, scale)),
)

function slide(event: Event): void {
  slidTo = Number(typedText(event))
  emit('slide', slidTo)
}

/** Letting go at the far end makes room to go further. */
function release(): void {
  if (slidTo && Math.abs(slidTo) >= Math.max(range.value.max, -range.value.min))
    range.value = rangeAround(slidTo, scale)
}
</script>

<template>
  <input
    type="range"
    v-bind="range"
    :value="value"
    :aria-label="label"
    :title="`From ${range.min} to ${range.max}. Type a value to move the ends.`"
    @input="slide"
    @change="release"
  />
</template>
