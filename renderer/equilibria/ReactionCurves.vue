<script setup lang="ts">
import { computed } from 'vue'
import type { Model } from '../../src/games/kinds.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import { withGhost } from '../charts/ghost.ts'
import { reactionPlot } from './plots.ts'

const { id, model, point, baseline } = defineProps<{
  /** The run whose iterates are drawn. */
  id: number | null
  model: Model
  /** The outcome, which a leader's isoprofit curve goes through. */
  point?: number[]
  /** The model of the last kept run. */
  baseline?: Model
}>()

const { answer, failure } = useAnswer('reactions', () => ({ model, id: id ?? undefined, point }))
const { answer: earlier } = useAnswer('reactions', () => baseline && { model: baseline })
const plot = computed(() => {
  const own = answer.value && reactionPlot(answer.value)
  return own && baseline && earlier.value ? withGhost(own, reactionPlot(earlier.value)) : own
})
</script>

<template>
  <ChartCard
    class="reactions"
    title="Reaction curves"
    :subject="model.name"
    :plot="plot"
    :failure="failure"
  />
</template>

<style scoped>
section.reactions {
  grid-column: 1 / -1;
  min-height: 400px;
}
</style>
