<script setup lang="ts">
import { computed } from 'vue'
import {
  dealSentence,
  type Merger,
  mergerFigures,
  mergerTables,
  savingSentence,
  verdictsSentence,
} from '../../src/studies/merger/report/merger.ts'
import { mergerPlots } from '../../src/studies/merger/report/plots.ts'
import { THRESHOLDS_NOTE } from '../../src/studies/merger/report/screens.ts'
import { withoutBound } from '../../src/studies/solve/report.ts'
import PlotCards from '../charts/PlotCards.vue'
import TablesExport from '../export/TablesExport.vue'
import KeyFigures from '../run/KeyFigures.vue'
import { toneOf } from '../run/shown-run.ts'
import MessageBar from '../ui/MessageBar.vue'
import { colourOf } from '../../src/report/palette.ts'
import TableCard from '../ui/TableCard.vue'

const { merger, modelName } = defineProps<{
  merger: Merger
  modelName: string
  /** Of a review, which names the deal and makes the report. */
  isPart?: boolean
}>()

const subject = computed(() => `${modelName}, ${merger.ownership.name}`)
const sides = computed(() => Object.entries({ Before: merger.before, After: merger.after }))
const cautions = computed(() => [
  ...merger.notes,
  ...sides.value.flatMap(([side, { warnings }]) => warnings.map((warning) => `${side}: ${warning}`)),
])
const tables = computed(() => mergerTables(merger))
const plots = computed(() => mergerPlots(merger))
const SIDES = { insider: 'merges', divested: 'is sold', outsider: '' }
const report = computed(() => ({
  subject: subject.value,
  note: [
    dealSentence(merger),
    verdictsSentence(merger),
    savingSentence(merger),
    merger.thresholds ? THRESHOLDS_NOTE : '',
  ].join(' '),
  tables: tables.value,
}))
</script>

<template>
  <div v-if="!isPart" class="deal row">
    <h2>{{ dealSentence(merger) }}</h2>
    <span class="pushed" />
    <slot />
    <TablesExport v-bind="report" />
  </div>
  <div class="pair">
    <MessageBar
      v-for="[side, result] in sides"
      :key="side"
      :tone="toneOf(result)"
      role="status"
      :aria-label="`Verdict ${side.toLowerCase()}`"
    >
      <strong>{{ side }}: {{ result.headline }}.</strong> {{ withoutBound(result) }}
    </MessageBar>
  </div>
  <MessageBar v-for="caution in cautions" :key="caution" tone="caution">{{ caution }}</MessageBar>
  <KeyFigures :figures="mergerFigures(merger)" />
  <p class="muted">{{ savingSentence(merger) }}</p>
  <PlotCards :plots="plots.slice(0, -2)" :subject="subject" />
  <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="subject">
    <template v-if="table.id === 'plants'" #before="{ row }"
      ><span class="swatch" :style="{ background: colourOf(row) }"
    /></template>
    <template v-if="table.id === 'plants'" #after="{ row }">
      <span v-if="SIDES[merger.ownership.plants[row].side]" class="side">{{
        SIDES[merger.ownership.plants[row].side]
      }}</span>
    </template>
  </TableCard>
  <p v-if="merger.thresholds?.length" class="hint">{{ THRESHOLDS_NOTE }}</p>
  <PlotCards :plots="plots.slice(-2)" :subject="subject" />
</template>

<style scoped>
.deal h2 {
  min-width: 0;
  overflow-wrap: anywhere;
}

.side {
  margin-left: 7px;
  padding: 1px 7px;
  border-radius: 9px;
  background: var(--accent-wash);
  font-size: 11.5px;
  white-space: nowrap;
}

.pair {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(max(340px, 40%), 1fr));
  gap: 8px 12px;
}
</style>
