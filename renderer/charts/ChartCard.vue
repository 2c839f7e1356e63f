<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { plotWithUnits } from '../../src/report/units.ts'
import FigureDialog from '../export/FigureDialog.vue'
import { offerFigure, useSubject } from '../report/subject.ts'
import { saveFile } from '../ui/exports.ts'
import { plotTable, type Plot } from '../../src/report/plot.ts'
import PlotCanvas from './PlotCanvas.vue'

const {
  subject,
  plot: bare,
  failure,
  data,
  saveData,
} = defineProps<{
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

const { units } = useSubject()
const drawn = computed(() => bare && plotWithUnits(bare, units()))
const card = useTemplateRef('card')
/** Names along the side need a line each. */
const height = computed(() => bare?.y.categories && `${Math.max(240, 120 + 15 * bare.y.categories.length)}px`)
const isExporting = ref(false)

offerFigure({ plot: () => (failure ? undefined : drawn.value), element: () => card.value })

const nameOf = ({ title }: Plot) => `${subject} - ${title}`
const saveCsv = (shown: Plot) =>
  saveData?.() ??
  saveFile('exportTable', {
    table: plotTable(data ? plotWithUnits(data, units()) : shown),
    suggestedName: nameOf(shown),
  })
</script>

<template>
  <section ref="card" class="card stack" :aria-label="title">
    <header class="row">
      <h2>{{ title }}</h2>
      <slot name="choice" />
      <template v-if="drawn && !failure">
        <button class="link pushed" title="Copy, or save as PNG, SVG or PDF" @click="isExporting = true">
          Figure…
        </button>
        <button class="link" title="Save the data as a CSV file" @click="saveCsv(drawn)">CSV</button>
        <FigureDialog v-if="isExporting" :plot="drawn" :name="nameOf(drawn)" @close="isExporting = false" />
      </template>
    </header>
    <p v-if="failure" class="area muted">This chart cannot be drawn. {{ failure }}</p>
    <PlotCanvas
      v-else-if="drawn"
      class="area"
      :style="{ minHeight: height }"
      :plot="drawn"
      :format="ownLegend ? 'bare' : 'card'"
      @pick="$emit('pick', $event)"
    />
    <div v-else class="area" />
    <p v-if="drawn?.note && !failure" class="hint">{{ drawn.note }}</p>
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
  min-height: 240px;
}
</style>
