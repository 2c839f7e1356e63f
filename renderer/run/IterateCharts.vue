<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { formatNumber } from '../../src/report/numbers.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import { saveFile } from '../ui/exports.ts'
import { formatCount, typedText } from '../ui/text.ts'
import { convergencePlot, iteratesPlot, variablesOf } from './plots.ts'
import type { ShownRun } from './shown-run.ts'

const DETAIL = { maxPoints: 800, maxVariables: 12 }

const { id, run } = defineProps<{ id: number; run: ShownRun }>()

/** Null for the last iterate. */
const chosen = ref<number | null>(null)
watch(
  () => id,
  () => (chosen.value = null),
)

const iteration = computed(() => chosen.value ?? run.iterations)
const { answer: series, failure } = useAnswer('iterateSeries', () => ({ id, ...DETAIL }))
const { answer: iterate } = useAnswer('iterateAt', () => ({ id, iteration: iteration.value }))

const variables = computed(() => (run.result ? variablesOf(run.result) : []))
const rule = computed(() => (iteration.value < run.iterations ? iteration.value : undefined))
const convergence = computed(
  () => series.value && { ...convergencePlot(series.value.residual), rule: rule.value },
)
const paths = computed(() => {
  const quantity = run.model.kind === 'market' ? 'Output' : 'Value'
  return series.value && { ...iteratesPlot(series.value, variables.value, quantity), rule: rule.value }
})
const readings = computed(() =>
  series.value?.paths.map(({ label, index }) => ({
    label,
    text: formatNumber(iterate.value?.point.at(index) ?? null),
  })),
)

const card = computed(() => ({
  subject: run.model.name,
  failure: failure.value,
  saveData: () => saveFile('exportIterates', { id, suggestedName: `${run.model.name} - Iterates` }),
}))
</script>

<template>
  <ChartCard title="Convergence" :plot="convergence" v-bind="card" />
  <ChartCard title="Iterates" :plot="paths" v-bind="card" own-legend>
    <template #choice>
      <span v-if="variables.length > DETAIL.maxVariables" class="muted"
        >{{ DETAIL.maxVariables }} largest</span
      >
    </template>
    <label class="row">
      <input
        type="range"
        aria-label="Iteration"
        min="0"
        :max="run.iterations"
        :value="iteration"
        @input="chosen = Number(typedText($event))"
      />
      <span class="count numeric" :style="{ width: `${formatCount(run.iterations).length}ch` }">{{
        formatCount(iteration)
      }}</span>
    </label>
    <ul class="readings row" aria-label="Chosen iterate">
      <li v-for="({ label, text }, index) in readings" :key="label">
        <span class="swatch" :style="{ background: paths?.series[index].colour }" />
        <span class="muted">{{ label }}</span> {{ text }}
      </li>
    </ul>
  </ChartCard>
</template>

<style scoped>
input {
  flex: 1;
}

.count,
.readings {
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

.readings {
  flex-wrap: wrap;
  gap: 1px 10px;
}

.swatch {
  margin-right: 4px;
}
</style>
