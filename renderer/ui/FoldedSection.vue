<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { watch } from 'vue'

const { alarmed } = defineProps<{
  title: string
  summary?: string
  /** Unfolds the section, so that a mistake in it is seen. */
  alarmed?: boolean
}>()

const open = defineModel<boolean>('open')
watch(
  () => alarmed,
  () => (open.value ||= alarmed),
  { immediate: true },
)
</script>

<template>
  <section class="fold">
    <h2>
      <button :aria-expanded="open" @click="open = !open">
        <ChevronRight class="muted" :class="{ open }" />
        {{ title }}
        <span v-if="!open" class="summary muted clipped pushed">{{ summary }}</span>
      </button>
    </h2>
    <div v-if="open" class="inside stack"><slot /></div>
  </section>
</template>

<style scoped>
.fold {
  border-top: 1px solid var(--line);
}

button {
  display: flex;
  width: 100%;
  height: 40px;
  white-space: nowrap;
}

.open {
  rotate: 90deg;
}

.summary {
  padding-left: 24px;
  font-weight: 400;
}

.inside {
  padding-bottom: 14px;
}
</style>
