<script setup lang="ts">
import { computed, ref } from 'vue'
import { useAnswer } from '../api.ts'
import BackButton from '../app/BackButton.vue'
import { useNavigation } from '../app/navigation.ts'
import TablesExport from '../export/TablesExport.vue'
import MessageBar from '../ui/MessageBar.vue'
import { colourOf } from '../../src/report/palette.ts'
import ScreenFrame from '../ui/ScreenFrame.vue'
import TableCard from '../ui/TableCard.vue'
import { counted } from '../ui/text.ts'
import OverlaidCharts from './OverlaidCharts.vue'

const MOST_NAMED = 6

const { ids } = defineProps<{ ids: number[] }>()
const navigation = useNavigation()

const chosen = ref(ids[0])
const baseline = computed({
  get: () => (ids.includes(chosen.value) ? chosen.value : ids[0]),
  set: (id) => (chosen.value = id),
})
const { answer: comparison, failure } = useAnswer('compareRuns', () => ({
  ids: [...ids],
  baseline: baseline.value,
}))

const runs = computed(() => comparison.value?.runs ?? [])
const choices = computed(() => [...runs.value].sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)))
const inputs = computed(() => comparison.value?.tables.find(({ id }) => id === 'inputs'))
const figures = computed(() => comparison.value?.tables.slice(inputs.value ? 2 : 1))
/** Then the runs differ in how they get there, so the charts come first. */
const isOneModel = computed(() =>
  (inputs.value?.rows ?? []).every(([input]) => String(input).startsWith('solver.')),
)
const warning = computed(() => {
  const labels = runs.value.filter(({ verified }) => !verified).map(({ label }) => label)
  if (labels.length === 0) return undefined
  const which = labels.length > MOST_NAMED ? counted(labels.length, 'run') : labels.join('; ')
  return `No verified equilibrium: ${which}. The figures there describe only the point where the run stopped.`
})
const note = computed(() =>
  [`Changes are from the baseline, ${runs.value.at(0)?.label ?? ''}.`, warning.value].join(' ').trim(),
)

const open = (id: number) => navigation.go({ screen: 'run', id })
</script>

<template>
  <ScreenFrame>
    <template #header>
      <BackButton />
      <h1>Comparison</h1>
      <span class="muted">{{ counted(ids.length, 'run') }}</span>
      <template v-if="comparison">
        <label class="row pushed"
          >Baseline
          <select v-model="baseline" class="field">
            <option v-for="{ id, label } in choices" :key="id" :value="id">{{ label }}</option>
          </select>
        </label>
        <TablesExport :tables="comparison.tables" subject="Comparison" :note="note" />
      </template>
    </template>
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <template v-else-if="comparison">
      <MessageBar v-if="warning" tone="caution">{{ warning }}</MessageBar>
      <TableCard :table="comparison.tables[0]" subject="Comparison">
        <template #before="{ row }"
          ><span class="swatch" :style="{ background: colourOf(ids.indexOf(runs[row].id)) }"
        /></template>
        <template #after="{ row }">
          <span v-if="row === 0" class="badge neutral">baseline</span>
          <button class="open link" :aria-label="`Open run ${runs[row].id}`" @click="open(runs[row].id)">
            Open
          </button>
        </template>
      </TableCard>
      <TableCard v-if="inputs" :table="inputs" subject="Comparison" />
      <MessageBar v-else tone="neutral">These runs have the same model and settings.</MessageBar>
      <OverlaidCharts v-if="isOneModel" :comparison="comparison" :ids="ids" />
      <TableCard v-for="table in figures" :key="table.id" :table="table" subject="Comparison" />
      <OverlaidCharts v-if="!isOneModel" :comparison="comparison" :ids="ids" />
    </template>
  </ScreenFrame>
</template>

<style scoped>
select {
  max-width: 280px;
  text-overflow: ellipsis;
}

.badge,
.open {
  margin-left: 8px;
}

.open {
  padding-block: 0;
}
</style>
