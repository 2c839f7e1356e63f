<script setup lang="ts">
import { useElementVisibility, usePreferredDark } from '@vueuse/core'
import { Chart, type ChartDataset } from 'chart.js'
import { computed, onUnmounted, useTemplateRef, watch } from 'vue'
import type { Point } from '../../src/report/samples.ts'
import { configuration, decorations, INKS, type Format } from './configuration.ts'
import type { Dataset } from './datasets.ts'
import type { Plot } from '../../src/report/plot.ts'

const { plot, format } = defineProps<{ plot: Plot; format: Format }>()
/** A click on a point of a series, or on a cell of the heat map, which has no series. */
const emit = defineEmits<{ pick: [point: { series: number | undefined; index: number }] }>()

const LONGEST_WAIT_MS = 30

const canvas = useTemplateRef('canvas')
const isInSight = useElementVisibility(useTemplateRef<HTMLElement>('holder'))
const dark = usePreferredDark()
const ink = computed(() => (dark.value ? INKS.dark : INKS.light))
let chart: Chart<'line', Point[]> | undefined

let isStale = true
let frame = 0
let turn = 0

/** Chart.js builds every point afresh for a new dataset, so each takes the place of an old one of its type. */
function reusing(old: ChartDataset<'line', Point[]>[], datasets: typeof old): typeof old {
  return datasets.map((dataset, k) => {
    if (old.at(k)?.type !== dataset.type) return dataset
    for (const key of Object.keys(old[k])) if (!(key in dataset)) Reflect.deleteProperty(old[k], key)
    return Object.assign(old[k], dataset)
  })
}

function draw(): void {
  frame = 0
  if (!isStale || !canvas.value) return
  isStale = false
  const { data, options, type } = configuration(plot, ink.value, format)
  if (chart) {
    chart.data.datasets = reusing(chart.data.datasets, data.datasets)
    Object.assign(chart, { options }).update()
  } else
    chart = new Chart(canvas.value, {
      type,
      data,
      options,
      plugins: [decorations(() => ({ plot, ink: ink.value }))],
    })
}

/** Only in sight, and once the next frame is painted and the page is idle, so that no chart holds up figures or input. */
function drawSoon(): void {
  if (!isInSight.value || frame) return
  frame = requestAnimationFrame(() => {
    turn = requestIdleCallback(draw, { timeout: LONGEST_WAIT_MS })
  })
}

watch(isInSight, drawSoon)
watch([() => plot, ink], () => {
  isStale = true
  drawSoon()
})

function pick(): void {
  const active = chart?.getActiveElements().at(0)
  if (!chart || !active) return
  const { series, isHeat } = chart.data.datasets[active.datasetIndex] as Dataset
  if (series !== undefined || isHeat) emit('pick', { series, index: active.index })
}

onUnmounted(() => {
  cancelAnimationFrame(frame)
  cancelIdleCallback(turn)
  chart?.destroy()
})
</script>

<template>
  <div ref="holder" class="plot">
    <canvas
      ref="canvas"
      role="img"
      :aria-label="`${plot.title}: ${plot.y.title} against ${plot.x.title}`"
      @click="pick"
    />
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  min-width: 0;
}

canvas {
  position: absolute;
}
</style>
