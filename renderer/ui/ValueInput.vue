<script setup lang="ts" generic="Value">
import { ref, watch } from 'vue'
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

function type(typed: string): void {
  text.value = typed
  emit('edit', read(typed))
}
</script>

<template>
  <input
    :value="text"
    :style="{ width: `${Math.max(2.5, text.length + 0.5)}ch` }"
    @input="type(typedText($event))"
  />
</template>
