<script setup lang="ts">
import type { Assessment } from '../../src/games/result.ts'
import MessageBar from '../ui/MessageBar.vue'
import { VERDICT_TONES } from './shown-run.ts'

defineProps<{ assessment: Assessment }>()
/** `end` says how the run ended. */
defineSlots<{ end?: () => unknown }>()
</script>

<template>
  <MessageBar :tone="VERDICT_TONES[assessment.verdict]" role="status" aria-label="Verdict">
    <strong>{{ assessment.headline }}.</strong> {{ assessment.explanation }}
    <template v-if="$slots.end" #end><slot name="end" /></template>
  </MessageBar>
  <MessageBar v-for="warning in assessment.warnings" :key="warning" tone="caution">{{ warning }}</MessageBar>
</template>
