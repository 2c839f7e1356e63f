<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import type { SortKey } from '../../src/history/query.ts'
import { useBrowsing } from './browsing.ts'

defineProps<{ by: SortKey }>()
const browsing = useBrowsing()
</script>

<template>
  <button :aria-pressed="browsing.order.sort === by" title="Sort by this" @click="browsing.sortBy(by)">
    <slot />
    <component
      :is="browsing.order.ascending ? ArrowUp : ArrowDown"
      v-if="browsing.order.sort === by"
      class="arrow"
    />
  </button>
</template>

<style scoped>
button {
  gap: 2px;
  vertical-align: middle;
}

button:is(:hover, [aria-pressed='true']) {
  color: var(--text);
}

svg.arrow {
  width: 12px;
}
</style>
