<script setup lang="ts">
import { Square } from '@lucide/vue'
import { computed } from 'vue'
import { type RepeatKind, useRepeats } from './repeats.ts'

const { kind } = defineProps<{ kind: RepeatKind }>()
defineEmits<{ start: [] }>()

const repeats = useRepeats()
const live = computed(() => repeats.live[kind])
</script>

<template>
  <button class="button" @click="live ? live.controller.abort() : $emit('start')">
    <template v-if="live"
      ><Square /> Stop <span class="muted">{{ live.progress }}</span></template
    >
    <slot v-else />
  </button>
</template>

<style scoped>
.muted {
  font-variant-numeric: tabular-nums;
}
</style>
