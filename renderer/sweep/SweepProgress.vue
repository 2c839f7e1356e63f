<script setup lang="ts">
import { Square } from '@lucide/vue'
import { computed } from 'vue'
import { formatCount } from '../ui/text.ts'
import { useSweeps } from './sweeps.ts'

/** A study, or the draft of one that has not begun. */
const { of } = defineProps<{ of: number | string }>()
const sweeps = useSweeps()

const live = computed(() => sweeps.live.get(of))
const words = computed(() => {
  if (live.value?.stopping) return 'Stopping…'
  if (!live.value?.progress) return 'Starting…'
  const { done, size, secondsLeft: left } = live.value.progress
  const count = `${formatCount(done)} of ${formatCount(size)}`
  if (left === null) return count
  return `${count}, about ${left < 90 ? `${Math.ceil(left)} s` : `${formatCount(Math.round(left / 60))} min`} left`
})
</script>

<template>
  <section v-if="live" class="card row" aria-label="Progress">
    <progress aria-label="Points solved" :value="live.progress?.done ?? 0" :max="live.progress?.size ?? 1" />
    <span>{{ words }}</span>
    <button
      class="button"
      title="Keeps the points so far. The study can be resumed."
      @click="sweeps.stop(of)"
    >
      <Square /> Stop
    </button>
  </section>
</template>

<style scoped>
.card {
  gap: 14px;
  padding-block: 6px;
}

progress {
  flex: 1;
}

span {
  min-width: 215px;
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
