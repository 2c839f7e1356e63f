<script setup lang="ts">
import { usePreferredDark } from '@vueuse/core'
import { Chart } from 'chart.js'
import { computed, onUnmounted, useTemplateRef, watchPostEffect } from 'vue'
import type { Point } from '../../src/report/samples.ts'
import { configuration, decorations, INKS, type Format } from './configuration.ts'
import type { Dataset } from './datasets.ts'
import type { Plot } from '../../src/report/plot.ts'

const { plot, format } = defineProps<{ plot: Plot; format: Format }>()
/** A click on a point of a series, or on a cell of the heat map, which has no series. */
const emit = defineEmits<{ pick: [point: { series: number | undefined; index: number }] }>()

const canvas = useTemplateRef('canvas')
const dark = usePreferredDark()
const ink = computed(() => (dark.value ? INKS.dark : INKS.light))
let chart: Chart<'line', Point[]> | undefined

watchPostEffect(() => {
  const wanted = configuration(plot, ink.value, format)
  if (chart) {
    Object.assign(chart, { data: wanted.data, options: wanted.options }).update()
  } else if (canvas.value) {
    chart = new Chart(canvas.value, { ...wanted, plugins: [decorations(() => ({ plot, ink: ink.value }))] })
  }
})

function pick(): void {
  const active = chart?.getActiveElements().at(0)
  if (!chart || !active) return
  const { series, type } = chart.data.datasets[active.datasetIndex] as Dataset
  if (series !== undefined || type === 'matrix') emit('pick', { series, index: active.index })
}

onUnmounted(() => chart?.destroy())
</script>

<template>
  <div class="plot">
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
