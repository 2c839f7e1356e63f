<script setup lang="ts" generic="Value">
import { computed, nextTick, ref, watch } from 'vue'
import { shortened } from './grid/grid.ts'
import { typedText } from './text.ts'

const { value, read } = defineProps<{ value: unknown; read: (text: string) => Value }>()
const emit = defineEmits<{ edit: [value: Value] }>()

const textOf = (shown: unknown) => [shown].flat().join(', ')
const text = ref(textOf(value))

// "1.0" reads as 1, but must stay as typed until "1.05" is complete.
watch(
  () => textOf(value),
  (wanted) => {
    if (textOf(read(text.value)) !== wanted) text.value = wanted
  },
)

/** A long number shows few digits until it has the focus, and keeps them all. */
const hasFocus = ref(false)
const shown = computed(() =>
  hasFocus.value || typeof value !== 'number' ? text.value : shortened(text.value),
)

async function focus({ target }: FocusEvent): Promise<void> {
  const wasShort = shown.value !== text.value
  hasFocus.value = true
  await nextTick()
  if (wasShort && target instanceof HTMLInputElement) target.select()
}

function type(typed: string): void {
  text.value = typed
  emit('edit', read(typed))
}
</script>

<template>
  <input
    :value="shown"
    :style="{ width: `${Math.max(2.5, shown.length + 0.5)}ch` }"
    @focus="focus"
    @blur="hasFocus = false"
    @input="type(typedText($event))"
  />
</template>
