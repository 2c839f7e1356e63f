<script setup lang="ts">
import { Star } from '@lucide/vue'
import type { Entry } from '../../src/history/actions/browse.ts'
import { useEntryActions } from './entry-actions.ts'

defineProps<{ entry: Entry }>()
const actions = useEntryActions()
</script>

<template>
  <button
    class="icon-button"
    aria-label="Star"
    title="Star"
    :aria-pressed="entry.starred"
    @click.stop="actions.label([entry.id], { starred: !entry.starred })"
  >
    <Star />
  </button>
</template>

<style scoped>
[aria-pressed='true'] svg {
  color: var(--caution);
  fill: #f0b429;
}
</style>
