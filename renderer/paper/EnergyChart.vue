<script setup lang="ts">
import { computed } from 'vue'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import { counted } from '../ui/text.ts'
import { energyPlot } from './plots.ts'
import StatusBadge from './StatusBadge.vue'

const MAX_POINTS = 800

const { id } = defineProps<{ id: number; subject: string }>()

const { answer, failure } = useAnswer('energySeries', () => ({ id, maxPoints: MAX_POINTS }))
const isEmpty = computed(() => answer.value?.energy.length === 0)
</script>

<template>
  <ChartCard
    v-if="!isEmpty"
    title="Energy of (3.13)"
    :subject="subject"
    :plot="answer ? energyPlot(answer) : undefined"
    :failure="failure"
  >
    <p v-if="answer" class="muted">
      It {{ answer.riseCount ? `rises at ${counted(answer.riseCount, 'iteration')}` : 'never rises' }}.
      <StatusBadge :status="answer.condition.status" of="(2.8)" /> {{ answer.condition.evidence }}
    </p>
  </ChartCard>
  <section v-else-if="answer" class="card stack" aria-label="Energy of (3.13)">
    <h2>Energy of (3.13)</h2>
    <p class="muted">It measures the distance to a solution of the inequality, and none was found.</p>
    <p class="muted">
      <StatusBadge :status="answer.condition.status" of="(2.8)" /> {{ answer.condition.evidence }}
    </p>
  </section>
</template>

<style scoped>
.card {
  grid-column: 1 / -1;
}

p {
  font-size: 12px;
}
</style>
