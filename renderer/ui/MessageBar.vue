<script setup lang="ts">
import { CircleCheck, CircleX, Info, TriangleAlert } from '@lucide/vue'

const ICONS = { good: CircleCheck, bad: CircleX, caution: TriangleAlert, neutral: Info }

defineProps<{ tone: keyof typeof ICONS }>()
</script>

<template>
  <div class="bar" :class="tone">
    <component :is="ICONS[tone]" class="sign" />
    <div class="text"><slot /></div>
    <div v-if="$slots.end" class="end row"><slot name="end" /></div>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  gap: 9px;
  padding: 10px 14px;
  border: 1px solid var(--edge);
  border-radius: var(--radius);
  background: var(--wash);
  color: var(--tone);
}

.neutral {
  background: var(--surface);
  color: var(--text);
}

.sign {
  margin-top: 2px;
  color: var(--tone);
}

.text {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.end {
  flex: none;
  height: 19px;
  margin-left: 20px;
}
</style>
