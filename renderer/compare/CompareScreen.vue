<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { colourOf } from '../../src/report/palette.ts'
import { useAnswer } from '../api.ts'
import BackButton from '../app/BackButton.vue'
import { useNavigation } from '../app/navigation.ts'
import PlotCards from '../charts/PlotCards.vue'
import TablesExport from '../export/TablesExport.vue'
import MessageBar from '../ui/MessageBar.vue'
import NameSelect from '../ui/NameSelect.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import TableCard from '../ui/TableCard.vue'
import { counted } from '../ui/text.ts'
import { chosenRuns } from './chosen.ts'
import OverlaidCharts from './OverlaidCharts.vue'

const MOST_NAMED = 6
const QUESTION = 'How do these outcomes differ from the baseline, whose model is given below?'

/** Of runs and studies. */
const { ids: entries } = defineProps<{ ids: number[] }>()

const navigation = useNavigation()
const { answer: outcomes, failure: unread } = useAnswer('outcomesOf', () => ({ ids: [...entries] }))

const edited = ref(chosenRuns.get(entries))
watch(
  () => entries,
  () => (edited.value = chosenRuns.get(entries)),
)
const ids = computed({
  get: () => [...(edited.value ?? outcomes.value?.ids ?? [])],
  set: (next) => chosenRuns.set(entries, (edited.value = next)),
})

const chosen = ref<number>()
const baseline = computed({
  get: () => ids.value.find((id) => id === chosen.value) ?? ids.value[0],
  set: (id) => (chosen.value = id),
})

const { answer: comparison, failure } = useAnswer('compareRuns', () =>
  ids.value.length > 0 ? { ids: ids.value, baseline: baseline.value } : undefined,
)

const runs = computed(() => comparison.value?.runs ?? [])
const choices = computed(() =>
  [...runs.value].sort((a, b) => ids.value.indexOf(a.id) - ids.value.indexOf(b.id)),
)
const tables = computed(() => new Map(comparison.value?.tables.map((table) => [table.id, table])))
const inputs = computed(() => tables.value.get('inputs'))
const figures = computed(
  () => comparison.value?.tables.filter(({ id }) => id !== 'runs' && id !== 'inputs') ?? [],
)

/** The studies with points that are not yet compared. */
const offers = computed(() =>
  (outcomes.value?.studies ?? [])
    .map(({ name, points }) => ({
      name,
      points: points.length > 2 ? points.filter(({ id }) => !ids.value.includes(id)) : [],
    }))
    .filter(({ points }) => points.length > 0),
)

const warning = computed(() => {
  const labels = runs.value.filter(({ verified }) => !verified).map(({ label }) => label)
  if (labels.length === 0) return undefined
  const which = labels.length > MOST_NAMED ? counted(labels.length, 'run') : labels.join('; ')
  return `No verified equilibrium: ${which}. The figures there describe only the point where the run stopped.`
})

const note = computed(
  () =>
    `Changes are from the baseline, ${runs.value.at(0)?.label ?? ''}. ${warning.value ?? 'Each outcome passed its check.'}`,
)

function add(points: { id: number; name: string }[], name: string): void {
  ids.value = [
    ...ids.value,
    ...points
      .filter((point) => point.name === name)
      .slice(0, 1)
      .map(({ id }) => id),
  ]
}
</script>

<template>
  <ScreenFrame :subject="comparison?.subject">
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
        <TablesExport
          :tables="comparison.tables"
          subject="Comparison"
          :question="QUESTION"
          :note="note"
          :methods="[...new Set(runs.map(({ method }) => method))]"
        />
      </template>
    </template>
    <MessageBar v-if="failure ?? unread" tone="bad">{{ failure ?? unread }}</MessageBar>
    <MessageBar v-else-if="outcomes?.ids.length === 0" tone="neutral"
      >These studies hold no runs to compare.</MessageBar
    >
    <template v-else-if="comparison">
      <MessageBar v-if="warning" tone="caution">{{ warning }}</MessageBar>
      <TableCard :table="comparison.tables[0]" subject="Comparison">
        <template #before="{ row }"
          ><span class="swatch" :style="{ background: colourOf(ids.indexOf(runs[row].id)) }"
        /></template>
        <template #after="{ row }">
          <span v-if="row === 0" class="badge neutral">baseline</span>
          <button
            class="open link"
            :aria-label="`Open run ${runs[row].id}`"
            @click="navigation.go({ screen: 'run', id: runs[row].id })"
          >
            Open
          </button>
          <button
            v-if="runs.length > 2"
            class="open link"
            :aria-label="`Leave out run ${runs[row].id}`"
            @click="ids = ids.filter((id) => id !== runs[row].id)"
          >
            Leave out
          </button>
        </template>
      </TableCard>
      <NameSelect
        v-for="{ name, points } in offers"
        :key="`${name} ${points.length}`"
        :label="`Add a point of ${name}`"
        :none="`Add a point of ${name}…`"
        value=""
        :names="points.map((point) => point.name)"
        @choose="add(points, $event)"
      />
      <OverlaidCharts v-if="comparison.differInMethod" :comparison="comparison" :ids="ids" />
      <TableCard v-if="figures.length" :table="figures[0]" subject="Comparison" />
      <PlotCards v-if="!comparison.differInMethod" :plots="comparison.plots" subject="Comparison" />
      <TableCard v-if="inputs" :table="inputs" subject="Comparison" />
      <MessageBar v-else tone="neutral">These runs have the same model and settings.</MessageBar>
      <TableCard v-for="table in figures.slice(1)" :key="table.id" :table="table" subject="Comparison" />
      <OverlaidCharts v-if="!comparison.differInMethod" :comparison="comparison" :ids="ids" />
    </template>
  </ScreenFrame>
</template>

<style scoped>
label select {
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
