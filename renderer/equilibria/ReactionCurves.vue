<script setup lang="ts">
import { computed } from 'vue'
import type { Model } from '../../src/games/kinds.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import { reactionPlot } from './plots.ts'

const { id, model } = defineProps<{
  /** The run whose iterates are drawn. */
  id: number | null
  model: Model
}>()

const { answer, failure } = useAnswer('reactions', () => (id === null ? { model } : { model, id }))
const plot = computed(() => answer.value && reactionPlot(answer.value))
const note = computed(() => {
  if (!answer.value) return ''
  const { curves, equilibria, complete } = answer.value
  return [
    curves.some((stretches) => stretches.length > 1) ? 'Dashes mark a jump in a best reply.' : '',
    complete && equilibria.length === 0 ? 'The curves never meet: there is no equilibrium.' : '',
    complete ? '' : 'Other equilibria may exist.',
  ]
    .join(' ')
    .trim()
})
</script>

<template>
  <ChartCard class="reactions" title="Reaction curves" :subject="model.name" :plot="plot" :failure="failure">
    <p v-if="note && !failure" class="muted">{{ note }}</p>
  </ChartCard>
</template>

<style scoped>
section.reactions {
  grid-column: 1 / -1;
  min-height: 460px;
}

p {
  font-size: 12px;
}
</style>
