<script setup lang="ts">
import { Merge, Square } from '@lucide/vue'
import equal from 'fast-deep-equal'
import { computed, ref, watch } from 'vue'
import { InputError } from '../../src/input/mistake.ts'
import { call, useAnswer } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import TablePreview from '../import/TablePreview.vue'
import { nameOf, type OpenTable } from '../import/tables.ts'
import DealForm from '../merger/DealForm.vue'
import { dealOf, type Terms, termsAmong } from '../merger/mergers.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import { assumptionsOf, designOf, factsOf } from './assumptions.ts'
import AssumptionsForm from './AssumptionsForm.vue'
import { useReviews } from './reviews.ts'
import ReviewView from './ReviewView.vue'

const { table } = defineProps<{ table: OpenTable }>()
const reviews = useReviews()
const navigation = useNavigation()
reviews.turnTo(table.key)

const showsEstimates = ref(false)
const facts = computed(() => factsOf(reviews.typed))
const reading = () => ({ source: table.source, corrections: table.corrections, facts: facts.value })
const { answer, failure } = useAnswer('prepareReview', reading)
const rows = computed(() => (failure.value ? null : answer.value?.observations) ?? [])
const products = computed(() =>
  rows.value.flatMap(({ name, owner = name, isFringe }) => (isFringe ? [] : { name, owner })),
)
const terms = computed({
  get: () => termsAmong(reviews.terms, products.value),
  set: (next: Terms) => (reviews.terms = next),
})
const assumptions = computed(() => assumptionsOf(rows.value, terms.value.saving, showsEstimates.value))
const design = computed(() => designOf(reviews.typed, assumptions.value))

const identified = computed(() => answer.value?.identified ?? [])
const obstacle = computed(() => (terms.value.owners.length < 2 ? 'Tick two owners or more' : undefined))
const requestOf = (observations = rows.value, units = answer.value?.units) => ({
  ...{ name: nameOf(table), observations, units },
  facts: facts.value,
  deal: dealOf(terms.value),
  design: design.value,
})
const isStale = computed(() => reviews.last && answer.value && !equal(reviews.last.request, requestOf()))

async function review(): Promise<void> {
  // The answer on show may be behind the latest correction.
  const { observations, units, preview } = await call('prepareReview', reading())
  if (!observations) throw new InputError(preview.mistakes)
  await reviews.start(requestOf(observations, units))
}

watch(answer, () => {
  if (reviews.startsAtOnce) void reviews.start(requestOf())
  reviews.startsAtOnce = false
})
watch([facts, design, terms], () => (reviews.refusal = undefined))
</script>

<template>
  <div class="review">
    <form v-if="rows.length" class="card stack" aria-label="The deal" @submit.prevent="review">
      <h2>Owners that merge</h2>
      <DealForm v-model="terms" :plants="products" row="product" />
      <h2>What you assume</h2>
      <AssumptionsForm :assumptions="assumptions" :has-ranges="design !== undefined" />
      <div class="row">
        <button v-if="!showsEstimates" type="button" class="link" @click="showsEstimates = true">
          Use estimates from elsewhere
        </button>
        <button
          v-if="reviews.running"
          type="button"
          class="button pushed"
          @click="reviews.running.controller.abort()"
        >
          <Square /> Stop
        </button>
        <button v-else class="button primary pushed" :disabled="Boolean(obstacle)" :title="obstacle">
          <Merge /> Review
        </button>
      </div>
    </form>
    <div class="findings stack">
      <MessageBar v-if="reviews.running" tone="neutral" role="status">
        <template v-if="reviews.running.progress">
          {{ reviews.running.progress.label }}: {{ reviews.running.progress.done }} of
          {{ reviews.running.progress.size }} solved…
        </template>
        <template v-else>Calibrating…</template>
      </MessageBar>
      <MessageBar v-else-if="reviews.refusal" tone="bad" role="alert">{{ reviews.refusal }}</MessageBar>
      <MessageBar v-else-if="isStale" tone="caution"
        >This finding no longer matches the table, the deal or the assumptions. Review again.</MessageBar
      >
      <MessageBar
        v-else-if="rows.length && !reviews.last"
        :tone="identified.length ? 'neutral' : 'caution'"
        role="status"
        aria-label="Identification"
      >
        <template v-if="identified.length"
          >The data identify these demand systems: {{ identified.join('; ') }}.</template
        >
        <MistakeList :mistakes="answer?.mistakes ?? []" repeated />
      </MessageBar>
      <template v-if="reviews.last && rows.length">
        <MessageBar v-if="reviews.last.outcome.failure" tone="bad" role="alert">{{
          reviews.last.outcome.failure
        }}</MessageBar>
        <ReviewView :review="reviews.last.outcome.review">
          <button
            v-if="reviews.last.outcome.id"
            class="link"
            @click="navigation.go({ screen: 'study', id: reviews.last.outcome.id })"
          >
            Open the saved study
          </button>
        </ReviewView>
        <FoldedSection title="The table" :summary="table.name">
          <TablePreview
            use="review"
            noun="product"
            :table="table"
            :preview="answer?.preview"
            :failure="failure"
          />
        </FoldedSection>
      </template>
      <TablePreview
        v-else
        use="review"
        noun="product"
        :table="table"
        :preview="answer?.preview"
        :failure="failure"
      />
    </div>
  </div>
</template>

<style scoped>
.review {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 12px;
}

form {
  flex: 1 1 370px;
  padding-bottom: 12px;
}

form h2:not(:first-child) {
  margin-top: 10px;
}

.findings {
  flex: 100 1 520px;
  gap: 12px;
  min-width: 0;
}
</style>
