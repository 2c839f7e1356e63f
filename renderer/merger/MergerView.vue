<script setup lang="ts">
import { computed } from 'vue'
import {
  dealSentence,
  type Merger,
  mergerFigures,
  mergerTables,
  savingSentence,
  verdictsSentence,
} from '../../src/studies/merger/report.ts'
import PlotCards from '../charts/PlotCards.vue'
import TablesExport from '../export/TablesExport.vue'
import KeyFigures from '../run/KeyFigures.vue'
import { VERDICT_TONES } from '../run/shown-run.ts'
import MessageBar from '../ui/MessageBar.vue'
import { colourOf } from '../../src/report/palette.ts'
import TableCard from '../ui/TableCard.vue'
import { firmsPlot } from './plots.ts'

const { merger, modelName } = defineProps<{ merger: Merger; modelName: string }>()

const subject = computed(() => `${modelName}, ${merger.ownership.name}`)
const sides = computed(() => Object.entries({ Before: merger.before, After: merger.after }))
const cautions = computed(() => [
  ...merger.notes,
  ...sides.value.flatMap(([side, { warnings }]) => warnings.map((warning) => `${side}: ${warning}`)),
])
const tables = computed(() => mergerTables(merger))
const plots = computed(() => [firmsPlot(merger, 'output'), firmsPlot(merger, 'profit')])
const report = computed(() => ({
  subject: subject.value,
  note: [dealSentence(merger), verdictsSentence(merger), savingSentence(merger)].join(' '),
  tables: tables.value,
}))
</script>

<template>
  <div class="deal row">
    <h2>{{ dealSentence(merger) }}</h2>
    <span class="pushed" />
    <slot />
    <TablesExport v-bind="report" />
  </div>
  <div class="pair">
    <MessageBar
      v-for="[side, { verdict, headline, explanation }] in sides"
      :key="side"
      :tone="VERDICT_TONES[verdict]"
      role="status"
      :aria-label="`Verdict ${side.toLowerCase()}`"
    >
      <strong>{{ side }}: {{ headline }}.</strong> {{ explanation }}
    </MessageBar>
  </div>
  <MessageBar v-for="caution in cautions" :key="caution" tone="caution">{{ caution }}</MessageBar>
  <KeyFigures :figures="mergerFigures(merger)" />
  <p class="muted">{{ savingSentence(merger) }}</p>
  <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="subject">
    <template v-if="table.id === 'plants'" #before="{ row }"
      ><span class="swatch" :style="{ background: colourOf(row) }"
    /></template>
  </TableCard>
  <PlotCards :plots="plots" :subject="subject" />
</template>

<style scoped>
.deal h2 {
  min-width: 0;
  overflow-wrap: anywhere;
}

.pair {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(max(340px, 40%), 1fr));
  gap: 8px 12px;
}
</style>
