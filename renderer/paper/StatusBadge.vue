<script setup lang="ts">
import type { Status } from '../../src/studies/paper/report/evidence.ts'
import { STATUS_WORDS } from '../../src/studies/paper/report/assumptions.ts'

const TONES: Record<Status, string> = { holds: 'good', fails: 'bad', 'not-refuted': 'caution' }

defineProps<{ status: Status; of?: string }>()
</script>

<template>
  <span class="badge" :class="TONES[status]">{{ of }} {{ STATUS_WORDS[status] }}</span>
</template>
