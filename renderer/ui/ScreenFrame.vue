<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core'
import { provideSubject, type Subject } from '../report/subject.ts'
import PaneDivider from './PaneDivider.vue'

const { subject } = defineProps<{
  /** For the reports and the units of all within. */
  subject?: Subject
}>()

const sideWidth = useLocalStorage('side-width', 0, { writeDefaults: false })

provideSubject(() => subject ?? {})
</script>

<template>
  <main>
    <header class="row"><slot name="header" /></header>
    <div
      class="body"
      :class="{ split: $slots.side }"
      :style="{ '--side': sideWidth ? `${sideWidth}px` : undefined }"
    >
      <div v-if="$slots.side" class="side"><slot name="side" /></div>
      <PaneDivider
        v-if="$slots.side"
        v-model="sideWidth"
        label="Width of the model"
        :least="340"
        :most="1200"
      />
      <div class="content"><slot /></div>
    </div>
  </main>
</template>

<style scoped>
main {
  display: grid;
  grid-template: 52px minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}

header {
  padding: 0 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  white-space: nowrap;
}

.body {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

.split {
  grid-template-columns: clamp(340px, var(--side, clamp(400px, 38%, 600px)), 100% - 400px) 0 minmax(0, 1fr);
}

.side,
.content {
  padding: 16px 9px 16px 20px;
  overflow: hidden scroll;
}

.side {
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.content {
  display: flex;
  flex-direction: column;
  gap: 12px;
}
</style>
