<script setup lang="ts">
import MessageBar from '../ui/MessageBar.vue'
import { useHistoryAnswer } from './count.ts'

const { id } = defineProps<{ id: number }>()
const { answer: entry } = useHistoryAnswer('openEntry', () => ({ id }))
</script>

<template>
  <MessageBar v-if="entry?.note" tone="neutral" role="note"
    ><p>{{ entry.note }}</p></MessageBar
  >
</template>

<style scoped>
p {
  white-space: pre-wrap;
}
</style>
