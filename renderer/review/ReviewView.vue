<script setup lang="ts">
import { computed, ref } from 'vue'
import { dealSentence, isVerified } from '../../src/studies/merger/report/merger.ts'
import { reviewPlots } from '../../src/studies/review/report/plots.ts'
import {
  findingSentence,
  isReviewed,
  pointsTable,
  type Review,
  reviewNotes,
  reviewTables,
} from '../../src/studies/review/report/review.ts'
import { useNavigation } from '../app/navigation.ts'
import PlotCards from '../charts/PlotCards.vue'
import { useDrafts } from '../drafts/drafts.ts'
import TablesExport from '../export/TablesExport.vue'
import MergerView from '../merger/MergerView.vue'
import { provideSubject } from '../report/subject.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import { typedText } from '../ui/text.ts'

const { review } = defineProps<{ review: Review }>()
const drafts = useDrafts()
const navigation = useNavigation()

const systems = computed(() => review.systems.filter(isReviewed))
const first = computed(() => systems.value[0])
// The report then has the table's units, and no one system's model.
provideSubject(() => ({ units: first.value.model.units }))
const subject = computed(() => `${review.name}, ${first.value.merger.ownership.name}`)
const tables = computed(() => reviewTables(review))
const notes = computed(() => reviewNotes(review))
const isSettled = computed(
  () => !review.wasStopped && systems.value.every(({ merger }) => isVerified(merger)),
)
const report = computed(() => ({
  subject: subject.value,
  question: `${dealSentence(first.value.merger)} What does that do to prices, and how far does the answer depend on what is assumed?`,
  note: [findingSentence(review), ...notes.value].join(' '),
  data: systems.value.flatMap(({ label, fit }) =>
    fit.tables.map((table) => ({ ...table, title: `${table.title}: ${label}` })),
  ),
  tables: tables.value,
}))

const chosen = ref<string>()
const shown = computed(() => systems.value.find(({ label }) => label === chosen.value) ?? first.value)

function openModel(): void {
  drafts.open({ model: shown.value.model, settings: {} })
  navigation.analysis = 'result'
  navigation.go({ screen: 'model' })
}
</script>

<template>
  <div class="heading row">
    <h2>{{ dealSentence(first.merger) }}</h2>
    <span class="pushed" />
    <slot />
    <TablesExport v-bind="report" />
  </div>
  <MessageBar :tone="isSettled ? 'neutral' : 'caution'" role="status" aria-label="Finding">
    <strong>{{ findingSentence(review) }}</strong>
    {{
      isSettled
        ? 'Each market is a verified equilibrium, before and after.'
        : 'Not every market was verified: see the notes.'
    }}
  </MessageBar>
  <PlotCards :plots="reviewPlots(review)" :subject="subject" />
  <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="subject" />
  <section v-if="notes.length" class="card" aria-label="Notes">
    <h2>Notes</h2>
    <p v-for="note in notes" :key="note" class="note muted">{{ note }}</p>
  </section>
  <div>
    <FoldedSection title="One system in detail" summary="Its fit, each product's price, UPP and the HHI">
      <div class="row">
        <select
          class="field"
          aria-label="Demand system"
          :value="shown.label"
          @change="chosen = typedText($event)"
        >
          <option v-for="{ label } in systems" :key="label">{{ label }}</option>
        </select>
        <button class="link" @click="openModel">Open it as a model</button>
      </div>
      <p>
        <strong>{{ shown.fit.headline }}.</strong> {{ shown.fit.explanation }}
      </p>
      <TableCard v-for="table in shown.fit.tables" :key="table.id" :table="table" :subject="subject" />
      <MergerView :merger="shown.merger" :model-name="shown.model.name" is-part />
    </FoldedSection>
    <FoldedSection v-if="review.design" title="Every point">
      <TableCard :table="pointsTable(review)" :subject="subject" />
    </FoldedSection>
  </div>
</template>

<style scoped>
.heading {
  flex-wrap: wrap;
}

.note {
  margin: 4px 0;
  font-size: 12.5px;
  overflow-wrap: anywhere;
}
</style>
