<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { computed, ref, watch } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import type { Phase } from '../../src/methods/iterate.ts'
import { MOST_DRAWN } from '../../src/report/largest.ts'
import { formatNumber } from '../../src/report/numbers.ts'
import { call, useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import { anchorSeriesOf, phaseMarks } from '../paper/plots.ts'
import { saveFile } from '../ui/exports.ts'
import { useNotices } from '../ui/notices.ts'
import { formatCount, typedText } from '../ui/text.ts'
import { convergencePlot, iteratesPlot, restSeries, variablesOf } from './plots.ts'
import type { ShownRun } from './shown-run.ts'

const DETAIL = { maxPoints: 800, maxVariables: MOST_DRAWN }
const ANCHORED: Phase[] = ['adaptive', 'fixed', 'paper']

const { id, run } = defineProps<{ id: number; run: ShownRun }>()

/** Null for the last iterate. */
const chosen = ref<number | null>(null)
const showsAnchor = ref(false)
const showsRest = ref(true)
watch(
  () => id,
  () => {
    chosen.value = null
    showsAnchor.value = run.settings.method === 'paper'
  },
  { immediate: true },
)

const { answer: series, failure } = useAnswer('iterateSeries', () => ({ id, ...DETAIL }))
/** After a full disk, fewer iterates are stored than were made. */
const last = computed(() => (series.value ? Math.max(0, series.value.count - 1) : run.iterations))
const iteration = computed(() => chosen.value ?? last.value)
const { answer: iterate } = useAnswer('iterateAt', () => ({ id, iteration: iteration.value }))

const variables = computed(() => (run.result ? variablesOf(run.result) : []))
const rule = computed(() => (iteration.value < last.value ? iteration.value : undefined))
const marks = computed(() => phaseMarks(run.result?.phases ?? []))
const hasAnchor = computed(() => run.result?.phases.some(({ phase }) => ANCHORED.includes(phase)) ?? true)
const anchors = computedAsync(
  async () => {
    const of = series.value
    if (!of || !showsAnchor.value) return undefined
    const indices = of.paths.map(({ index }) => index)
    return { of, paths: await call('anchorSeries', { id, indices, maxPoints: DETAIL.maxPoints }) }
  },
  undefined,
  { onError: useNotices().fail },
)

const convergence = computed(
  () => series.value && { ...convergencePlot(series.value.residual), rule: rule.value, marks: marks.value },
)
const rest = computed(() => (series.value?.rest ? restSeries(series.value.rest) : undefined))
const paths = computed(() => {
  if (!series.value) return undefined
  const plot = iteratesPlot(series.value, variables.value, kindOf(run.model).words.choice)
  const beside = anchors.value?.of === series.value ? anchorSeriesOf(plot.series, anchors.value.paths) : []
  const others = rest.value && showsRest.value ? [rest.value] : []
  return { ...plot, series: [...plot.series, ...beside, ...others], rule: rule.value, marks: marks.value }
})
const readings = computed(() =>
  series.value?.paths.map(({ label, index }) => {
    const anchor = showsAnchor.value ? iterate.value?.anchor?.at(index) : undefined
    const text = formatNumber(iterate.value?.point.at(index) ?? null)
    return { label, text: anchor === undefined ? text : `${text} (z ${formatNumber(anchor)})` }
  }),
)

const restReading = computed(() => {
  const { paths: followed = [], rest: others } = series.value ?? {}
  const point = iterate.value?.point.slice(0, followed.length + (others?.count ?? 0))
  for (const { index } of followed) point?.fill(0, index, index + 1)
  return formatNumber(point?.reduce((sum, value) => sum + value, 0) ?? null)
})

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
      <label
        v-if="rest"
        class="anchor row muted"
        :title="`Show the sum of all but the ${MOST_DRAWN} largest`"
      >
        <input v-model="showsRest" type="checkbox" /> Rest
      </label>
      <label
        v-if="hasAnchor"
        class="anchor row muted"
        title="Show, dashed, the running average from which each step is taken"
      >
        <input v-model="showsAnchor" type="checkbox" /> Anchor z
      </label>
    </template>
    <label v-if="series?.count" class="row">
      <input
        type="range"
        aria-label="Iteration"
        min="0"
        :max="last"
        :value="iteration"
        @input="chosen = Number(typedText($event))"
      />
      <span class="count numeric" :style="{ width: `${formatCount(last).length}ch` }">{{
        formatCount(iteration)
      }}</span>
    </label>
    <ul class="readings row" aria-label="Chosen iterate">
      <li v-for="({ label, text }, index) in readings" :key="label">
        <span class="swatch" :style="{ background: paths?.series[index].colour }" />
        <span class="muted">{{ label }}</span> {{ text }}
      </li>
      <li v-if="rest">
        <span class="swatch" :style="{ background: rest.colour }" />
        <span class="muted">{{ rest.label }}</span> {{ restReading }}
      </li>
      <li v-for="{ label, index } in series?.shadowPrices" :key="index">
        <span class="muted">Shadow price of {{ label }}</span>
        {{ formatNumber(iterate?.point.at(index) ?? null) }}
      </li>
    </ul>
  </ChartCard>
</template>

<style scoped>
input[type='range'] {
  flex: 1;
}

.anchor {
  gap: 4px;
  font-size: 12px;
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
