<script setup lang="ts">
import { GitCompareArrows } from '@lucide/vue'
import { call } from '../api.ts'
import type { Inputs } from '../drafts/drafts.ts'
import RepeatButton from '../history/RepeatButton.vue'
import { useRepeats } from '../history/repeats.ts'

/** A model with its settings, or the id of a run that has them. */
const { of } = defineProps<{ of: Inputs | number }>()
const repeats = useRepeats()

const start = async () =>
  repeats.compareMethods(typeof of === 'number' ? await call('openRun', { id: of }) : of)
</script>

<template>
  <RepeatButton
    kind="methods"
    title="Solve this model by every method that suits it, and compare the runs"
    @start="start"
  >
    <GitCompareArrows /> Compare methods
  </RepeatButton>
</template>
