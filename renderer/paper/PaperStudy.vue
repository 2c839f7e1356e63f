<script setup lang="ts">
import { computed, ref } from 'vue'
import {
  allExperimentsTable,
  conclusionOf,
  DISCLAIMER,
  experimentTable,
  groupBy,
  summaryTable,
  type ExperimentRow,
} from '../../src/studies/paper/report/experiments.ts'
import { useAnswer } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import PlotCards from '../charts/PlotCards.vue'
import TablesExport from '../export/TablesExport.vue'
import { saveFile } from '../ui/exports.ts'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import { tolerancePlot } from './plots.ts'
import { usePaperStudy } from './study.ts'

const SUBJECT = 'Experiments of Grad and Lara'

const { id } = defineProps<{ id: number }>()
const navigation = useNavigation()

const running = usePaperStudy()
const isRunning = computed(() => running.progress !== null)
// It is read again once a resumed run ends.
const { answer: study, failure } = useAnswer('openExperiments', () => (isRunning.value ? undefined : { id }))
const rows = computed(() => study.value?.rows ?? [])
const groups = computed(() => groupBy(rows.value, ({ table }) => table))
const tables = computed(() => groups.value.map(experimentTable))
const summary = computed(() => summaryTable(rows.value))
const plots = computed(() => [tolerancePlot(rows.value, 'gap'), tolerancePlot(rows.value, 'iterations')])
/** Table 3 is where α matters. */
const shown = ref(2)

function linksOf({ asWritten, corrected }: ExperimentRow) {
  const links = [
    { label: 'Open', runId: asWritten?.runId },
    { label: 'Open α = 1', runId: corrected?.runId },
  ]
  return links.flatMap(({ label, runId }) => (runId ? [{ label, runId }] : []))
}

const exportAll = () =>
  saveFile('exportTable', { table: allExperimentsTable(rows.value), suggestedName: SUBJECT })
</script>

<template>
  <MessageBar v-if="running.progress" tone="neutral" role="status"
    >The paper's experiments are running: {{ running.progress.done }} runs are done.
    <template #end><button class="button" @click="running.stop">Stop</button></template></MessageBar
  >
  <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
  <template v-else-if="study">
    <MessageBar v-if="!study.isComplete && !isRunning" tone="caution"
      >This study has not run to its end, so some of its rows are empty.
      <template #end
        ><button class="button primary" @click="running.resume(id)">Resume</button></template
      ></MessageBar
    >
    <MessageBar tone="neutral" role="status" aria-label="Conclusion">
      <strong>{{ conclusionOf(rows) }}</strong> {{ DISCLAIMER }}
      <template #end>
        <button class="link" title="Save every run of the four tables in one CSV file" @click="exportAll">
          All runs as CSV
        </button>
        <TablesExport
          :tables="[summary, ...tables]"
          :subject="SUBJECT"
          :note="DISCLAIMER"
          :methods="['paper']"
        />
      </template>
    </MessageBar>
    <PlotCards :plots="plots" :subject="SUBJECT" />
    <TableCard :table="summary" :subject="SUBJECT" />
    <select v-model="shown" class="field" aria-label="Table">
      <option v-for="({ title }, index) in tables" :key="title" :value="index">{{ title }}</option>
    </select>
    <TableCard :key="shown" :table="tables[shown]" :subject="SUBJECT">
      <template #after="{ row }">
        <button
          v-for="{ label, runId } in linksOf(groups[shown][row])"
          :key="label"
          class="open link"
          @click="navigation.go({ screen: 'run', id: runId })"
        >
          {{ label }}
        </button>
      </template>
    </TableCard>
  </template>
</template>

<style scoped>
select {
  flex: none;
  align-self: start;
}

.open {
  margin-left: 6px;
}
</style>
