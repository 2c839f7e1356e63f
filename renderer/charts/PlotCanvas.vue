<script setup lang="ts">
import { usePreferredDark } from '@vueuse/core'
import { Chart } from 'chart.js'
import { computed, onUnmounted, useTemplateRef, watchPostEffect } from 'vue'
import { configuration, decorations, INKS, type Format } from './configuration.ts'
import type { Plot, Series } from './plot.ts'

const { plot, format } = defineProps<{ plot: Plot; format: Format }>()

const canvas = useTemplateRef('canvas')
const dark = usePreferredDark()
const ink = computed(() => (dark.value ? INKS.dark : INKS.light))
let chart: Chart<'line', Series['points']> | undefined

watchPostEffect(() => {
  const wanted = configuration(plot, ink.value, format)
  if (chart) {
    Object.assign(chart, { data: wanted.data, options: wanted.options }).update()
  } else if (canvas.value) {
    chart = new Chart(canvas.value, { ...wanted, plugins: [decorations(() => ({ plot, ink: ink.value }))] })
  }
})

onUnmounted(() => chart?.destroy())
</script>

<template>
  <div class="plot">
    <canvas ref="canvas" role="img" :aria-label="`${plot.title}: ${plot.y.title} against ${plot.x.title}`" />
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
