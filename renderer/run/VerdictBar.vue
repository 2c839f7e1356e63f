<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Assessment } from '../../src/games/result.ts'
import { withoutBound } from '../../src/studies/solve/report.ts'
import MessageBar from '../ui/MessageBar.vue'
import { toneOf } from './shown-run.ts'

const { assessment } = defineProps<{ assessment: Assessment }>()

/** The default slot follows the sentence, and `end` says how the run ended. */
defineSlots<{ default?: () => unknown; end?: () => unknown }>()

const plain = computed(() => withoutBound(assessment))
const showsBound = ref(false)
</script>

<template>
  <MessageBar :tone="toneOf(assessment)" role="status" aria-label="Verdict">
    <strong>{{ assessment.headline }}.</strong> {{ showsBound ? assessment.explanation : plain }}
    <button v-if="plain !== assessment.explanation" class="inline" @click="showsBound = !showsBound">
      {{ showsBound ? 'Hide the bound' : 'Show the bound' }}
    </button>
    <slot />
    <template v-if="$slots.end" #end><slot name="end" /></template>
  </MessageBar>
  <MessageBar v-for="warning in assessment.warnings" :key="warning" tone="caution">{{ warning }}</MessageBar>
</template>
