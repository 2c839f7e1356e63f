<script setup lang="ts">
import CsvChoices from '../export/CsvChoices.vue'
import ExportPopover from '../export/ExportPopover.vue'
import FigureChoices from '../export/FigureChoices.vue'
import { figureSize } from '../export/preferences.ts'
import { saveFile } from '../ui/exports.ts'
import { tableOf, type Plot } from './plot.ts'
import PlotCanvas from './PlotCanvas.vue'
import { pngOf } from './png.ts'

const { subject, data, saveData } = defineProps<{
  title: string
  /** What the chart belongs to, for the names of its files. */
  subject: string
  plot: Plot | undefined
  failure?: string
  /** What CSV gives, for a plot that draws more than its data. */
  data?: Plot
  /** Saves the whole data of a plot that draws only part. */
  saveData?: () => Promise<void>
  /** The card's own content names the series. */
  ownLegend?: boolean
}>()
defineEmits<{ pick: [point: { series: number | undefined; index: number }] }>()

const nameOf = (plot: Plot) => `${subject} - ${plot.title}`

const savePng = async (plot: Plot) =>
  saveFile('writeBytes', { bytes: await pngOf(plot, figureSize()), suggestedName: nameOf(plot) })

const saveCsv = (plot: Plot) =>
  saveData?.() ?? saveFile('exportTable', { table: tableOf(data ?? plot), suggestedName: nameOf(plot) })
</script>

<template>
  <section class="card stack" :aria-label="title">
    <header class="row">
      <h2>{{ title }}</h2>
      <slot name="choice" />
      <template v-if="plot && !failure">
        <button class="link pushed" title="Save as an image" @click="savePng(plot)">PNG</button>
        <button class="link" title="Save the data as a CSV file" @click="saveCsv(plot)">CSV</button>
        <ExportPopover>
          <FigureChoices @save="savePng(plot)" />
          <CsvChoices />
        </ExportPopover>
      </template>
    </header>
    <p v-if="failure" class="area muted">This chart cannot be drawn. {{ failure }}</p>
    <PlotCanvas
      v-else-if="plot"
      class="area"
      :plot="plot"
      :format="ownLegend ? 'bare' : 'card'"
      @pick="$emit('pick', $event)"
    />
    <div v-else class="area" />
    <slot />
  </section>
</template>

<style scoped>
.card {
  gap: 4px;
  min-height: 320px;
}

header {
  height: 24px;
  white-space: nowrap;
}

.area {
  flex: 1;
  min-height: 210px;
}
</style>
