<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Comparison } from '../../src/studies/compare/compare.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import ChartChoice from '../charts/ChartChoice.vue'
import type { Axis, Plot } from '../../src/report/plot.ts'
import { colourOf, PALETTE_SIZE } from '../../src/report/palette.ts'
import { aboveZero } from '../run/plots.ts'

/** Shared among the runs, so that many draw as fast as few. */
const POINTS = 6000

const { comparison, ids } = defineProps<{
  comparison: Comparison
  /** In the order that gives them their colours, which a new baseline does not change. */
  ids: number[]
}>()

const names = computed(() => [...comparison.variables, ...comparison.constraints])
const chosen = ref<string>()
const index = computed(() => Math.max(0, names.value.indexOf(chosen.value ?? '')))
const variable = computed(() => names.value[index.value])
const logarithmic = ref(false)

const { answer: series, failure } = useAnswer('overlaidSeries', () => ({
  ids,
  variable: variable.value,
  maxPoints: Math.max(20, Math.floor(POINTS / Math.max(4, ids.length))),
}))

/** Runs that start at their answers, as the equilibria of a list do, have no path to draw. */
const areStill = computed(() =>
  series.value?.every(({ residual, path }) => [...residual, ...path].every(({ x }) => x === 0)),
)

function overlay(title: string, y: Axis, part: 'residual' | 'path'): Plot | undefined {
  if (!series.value) return undefined
  const last = series.value.reduce((most, { residual }) => Math.max(most, residual.at(-1)?.x ?? 0), 1)
  const first = logarithmic.value ? 1 : 0
  const lines = series.value.map(({ id, [part]: points }, i) => ({
    label: comparison.runs.find((run) => run.id === id)?.label ?? '',
    points: (part === 'residual' ? aboveZero(points) : points).filter(({ x }) => x >= first),
    colour: colourOf(i),
    shape: Math.floor(i / PALETTE_SIZE) % 2 ? ('dashed' as const) : ('line' as const),
  }))
  return {
    title,
    x: { title: 'Iteration', scale: logarithmic.value ? 'logarithmic' : 'whole', min: first, max: last },
    y,
    series: lines.filter(({ points }) => points.length > 0),
  }
}

const convergence = computed(() =>
  overlay('Convergence', { title: 'Residual', scale: 'logarithmic' }, 'residual'),
)
const paths = computed(() => {
  const what = index.value < comparison.variables.length ? 'Value' : 'Shadow price'
  return overlay(`Iterates of ${variable.value}`, { title: `${what} of ${variable.value}` }, 'path')
})
</script>

<template>
  <div v-if="!areStill" class="charts">
    <ChartCard title="Convergence" subject="Comparison" :plot="convergence" :failure="failure">
      <template #choice>
        <label class="row muted" title="Shows short and long runs together"
          ><input v-model="logarithmic" type="checkbox" /> Iterations on a log scale</label
        >
      </template>
    </ChartCard>
    <ChartCard title="Iterates" subject="Comparison" :plot="paths" :failure="failure">
      <template #choice
        ><ChartChoice label="Variable" :names="names" :index="index" @choose="chosen = $event"
      /></template>
    </ChartCard>
  </div>
</template>

<style scoped>
label {
  gap: 5px;
  margin-left: 6px;
}
</style>
