<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { formatBriefly } from '../../src/report/numbers.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import ChartChoice from '../charts/ChartChoice.vue'
import type { ShownRun } from '../run/shown-run.ts'
import { costPlot, proxPlot } from './plots.ts'

const { run, point } = defineProps<{ run: ShownRun; point: number[] }>()

const name = ref<string>()
/** The slider moves γ by powers of ten, around the run's own where it has set one. */
const decades = ref(0)
const own = computed(() => {
  const { method, step, alpha = 1 } = run.settings
  if (step === undefined || (method !== 'paper' && method !== 'fixed')) return 1
  return method === 'paper' ? step * alpha : step
})
const weight = computed(() => own.value * 10 ** decades.value)
watch(own, () => (decades.value = 0))

const { answer: curves, failure } = useAnswer('proxCurves', () => ({
  model: run.model,
  point,
  name: name.value,
  weight: weight.value,
}))
const card = computed(() => ({ subject: run.model.name, failure: failure.value }))
</script>

<template>
  <div v-if="curves" class="pair">
    <ChartCard title="Cost" :plot="costPlot(curves)" v-bind="card">
      <template #choice>
        <ChartChoice
          label="Cost of"
          :names="curves.names"
          :index="curves.names.indexOf(curves.name)"
          @choose="name = $event"
        />
      </template>
    </ChartCard>
    <ChartCard :title="`Prox of ${curves.name}`" :plot="proxPlot(curves)" v-bind="card">
      <label class="row">
        <input v-model.number="decades" type="range" aria-label="Weight γ" min="-2" max="2" step="0.02" />
        <span class="weight numeric">γ = {{ formatBriefly(weight, 3) }}</span>
      </label>
      <p class="muted">
        The prox is the feasible y that makes <span class="formula">γ × cost + (y − z)²/2</span> least.
      </p>
    </ChartCard>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: inherit;
  gap: inherit;
}

input {
  flex: 1;
}

.formula {
  white-space: nowrap;
}

.weight {
  min-width: 70px;
}

.weight,
p {
  font-size: 12px;
}
</style>
