<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../src/report/numbers.ts'
import PlotCanvas from '../charts/PlotCanvas.vue'
import MessageBar from '../ui/MessageBar.vue'
import { formatCount, formatDuration } from '../ui/text.ts'
import KeyFigures from './KeyFigures.vue'
import { convergencePlot } from './plots.ts'
import type { LiveSolve } from './solves.ts'
import type { Trail } from './trail.ts'

const { progress } = defineProps<{
  progress: NonNullable<LiveSolve['progress']>
  trail: Trail
  stopping: boolean
}>()

const figures = computed(() => [
  { label: 'Iteration', text: formatCount(progress.iteration) },
  { label: 'Residual', text: formatNumber(Number.isFinite(progress.residual) ? progress.residual : null, 2) },
  { label: 'Time', text: formatDuration(progress.seconds) },
])
</script>

<template>
  <MessageBar tone="neutral" role="status">
    <template v-if="stopping"><strong>Stopping.</strong> Checking the last iterate.</template>
    <template v-else
      ><strong>Solving.</strong> Stop keeps the iterates so far, and checks the last one.</template
    >
  </MessageBar>
  <KeyFigures :figures="figures" />
  <section class="card stack" aria-label="Live convergence">
    <h2>Convergence</h2>
    <PlotCanvas class="chart" :plot="convergencePlot(trail)" format="card" />
  </section>
</template>

<style scoped>
.chart {
  height: 340px;
}
</style>
