<script setup lang="ts">
import { computed } from 'vue'
import { labelOf } from '../../src/model/words.ts'
import { isVerified, type SweepFigures, type SweepPoint } from '../../src/studies/sweep/report/data.ts'
import { measureInWords } from '../../src/studies/sweep/report/measures.ts'
import { mainOutcomes, pointsTable, quantilesTable } from '../../src/studies/sweep/report/tables.ts'
import { useNavigation } from '../app/navigation.ts'
import ChartCard from '../charts/ChartCard.vue'
import TablesExport from '../export/TablesExport.vue'
import TableCard from '../ui/TableCard.vue'
import { useNotices } from '../ui/notices.ts'
import { typedText } from '../ui/text.ts'
import type { Picture } from './lines.ts'
import { heatPicture, histogramPicture, linesPicture, scatterPicture, slicesPicture } from './plots.ts'
import { useSweeps } from './sweeps.ts'

const { id, figures } = defineProps<{ id: number; figures: SweepFigures; subject: string; note: string }>()
const navigation = useNavigation()
const view = useSweeps().viewOf(id)

const measures = computed(() => [...new Set(figures.outcomes.map(({ measure }) => measure))])
const measure = computed(
  () => measures.value.find((name) => name === view.measure) ?? mainOutcomes(figures).at(0)?.measure,
)
const ofMeasure = computed(() => figures.outcomes.filter((outcome) => outcome.measure === measure.value))
/** Only lines along one parameter have room for several outcomes. */
const drawsSeveral = computed(() => figures.design.kind === 'sweep' && figures.design.varied.length === 1)
const chosen = computed(() => {
  const named = ofMeasure.value.filter(({ of }) => of === view.of)
  return named.length > 0 ? named : ofMeasure.value.slice(0, drawsSeveral.value ? undefined : 1)
})

const pictures = computed((): Record<string, Picture> => {
  const { design } = figures
  const outcome = chosen.value.at(0)
  if (!outcome) return {}
  if (design.kind === 'monte-carlo')
    return {
      Histogram: histogramPicture(figures, outcome),
      Scatter: scatterPicture(figures, view.along, outcome),
    }
  if (drawsSeveral.value) {
    const lines = linesPicture(figures, design.varied[0], chosen.value)
    return { [lines.plot.title]: lines }
  }
  return {
    'Heat map': heatPicture(figures, design.varied, view.along, outcome),
    Lines: slicesPicture(figures, design.varied, view.along, outcome),
  }
})

const tabled = computed(() =>
  view.everyOutcome ? figures.outcomes : [...new Set([...chosen.value, ...mainOutcomes(figures)])],
)
const hasUnverified = computed(() => !figures.points.every(isVerified))
const listed = computed(() =>
  [...figures.points.keys()].filter(
    (i) => !(view.onlyUnverified && hasUnverified.value) || !isVerified(figures.points[i]),
  ),
)
const points = computed(() => pointsTable(figures, tabled.value, listed.value, true))
const quantiles = computed(() =>
  figures.design.kind === 'monte-carlo' ? [quantilesTable(figures, tabled.value)] : [],
)

function open(point: SweepPoint | undefined): void {
  if (!point) return
  if (point.runId === null) useNotices().fail(`This point has no run. ${String(point.reason)}`)
  else navigation.go({ screen: 'run', id: point.runId })
}
</script>

<template>
  <div class="choices row">
    <label v-if="measure" class="row">
      Outcome
      <select class="field" :value="measure" @change="view.measure = typedText($event)">
        <option v-for="name in measures" :key="name" :value="name">{{ measureInWords(name) }}</option>
      </select>
      <select
        v-if="ofMeasure.length > 1"
        class="field"
        aria-label="Whose"
        :value="chosen.length === 1 ? chosen[0].of : ''"
        @change="view.of = typedText($event)"
      >
        <option v-if="drawsSeveral" value="">All</option>
        <option v-for="outcome in ofMeasure" :key="outcome.of" :value="outcome.of">{{ outcome.of }}</option>
      </select>
    </label>
    <label v-if="figures.design.varied.length > 1" class="row">
      Along
      <select v-model="view.along" class="field">
        <option v-for="({ name }, i) in figures.design.varied" :key="name" :value="i">
          {{ labelOf(name) }}
        </option>
      </select>
    </label>
    <span class="muted clipped">Click a point of a chart to open its run.</span>
    <TablesExport class="pushed" :tables="[...quantiles, points]" :subject="subject" :note="note" />
  </div>
  <div class="charts">
    <ChartCard
      v-for="({ plot, data, pointAt }, title) in pictures"
      :key="title"
      :title="title"
      :subject="subject"
      :plot="plot"
      :data="data"
      @pick="open(pointAt?.($event.series, $event.index))"
    />
  </div>
  <div class="choices row">
    <label class="row"><input v-model="view.everyOutcome" type="checkbox" /> Every outcome</label>
    <label v-if="hasUnverified" class="row">
      <input v-model="view.onlyUnverified" type="checkbox" /> Only points without a verified equilibrium
    </label>
  </div>
  <TableCard v-for="table in quantiles" :key="table.id" :table="table" :subject="subject" />
  <TableCard :table="points" :subject="subject">
    <template #action="{ row }">
      <button
        v-if="figures.points[listed[row]].runId !== null"
        class="link"
        @click="open(figures.points[listed[row]])"
      >
        Open
      </button>
      <span v-else class="muted">No run</span>
    </template>
  </TableCard>
</template>

<style scoped>
.choices {
  gap: 18px;
}

.choices select {
  max-width: 200px;
}

.choices label {
  flex: none;
}

.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 12px;
}

.charts > .card {
  min-height: 380px;
}
</style>
