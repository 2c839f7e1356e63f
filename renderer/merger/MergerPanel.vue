<script setup lang="ts">
import { Merge, Square } from '@lucide/vue'
import equal from 'fast-deep-equal'
import { computed } from 'vue'
import { STAGE_WORDS } from '../../src/studies/merger/report/merger.ts'
import { useNavigation } from '../app/navigation.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import { matches } from '../run/shown-run.ts'
import MessageBar from '../ui/MessageBar.vue'
import DealForm from './DealForm.vue'
import { dealOf, plantsOf, type Terms, termsAmong, useMergers } from './mergers.ts'
import MergerView from './MergerView.vue'
import MonopolistFold from './MonopolistFold.vue'

const { draft } = defineProps<{ draft: OpenDraft }>()
const mergers = useMergers()
const navigation = useNavigation()

const state = computed(() => mergers.of(draft.id))
const plants = computed(() => plantsOf(draft.present.model))

const terms = computed({
  get: () => termsAmong(state.value.terms, plants.value),
  set: (next: Terms) => mergers.setTerms(draft.id, next),
})
const deal = computed(() => dealOf(terms.value))
const setsPrices = computed(() => draft.present.model.kind === 'bertrand')
const obstacle = computed(() => (terms.value.owners.length < 2 ? 'Tick two owners or more' : undefined))
const isStale = computed(() => {
  const request = state.value.last?.request
  return request && !(matches(request, draft.present) && equal(request.deal, deal.value))
})

function openStudy(): void {
  const id = state.value.last?.outcome.id
  if (id) navigation.go({ screen: 'study', id })
}
</script>

<template>
  <form class="card stack" aria-label="The deal" @submit.prevent="mergers.simulate(draft, deal)">
    <h2>Owners that merge</h2>
    <DealForm v-model="terms" :plants="plants" :row="setsPrices ? 'product' : 'plant'">
      <button
        v-if="state.running"
        type="button"
        class="button pushed"
        @click="state.running.controller.abort()"
      >
        <Square /> Stop
      </button>
      <button v-else class="button primary pushed" :disabled="Boolean(obstacle)" :title="obstacle">
        <Merge /> Simulate
      </button>
    </DealForm>
  </form>
  <MessageBar v-if="state.running" tone="neutral" role="status">{{
    STAGE_WORDS[state.running.stage]
  }}</MessageBar>
  <MessageBar v-else-if="state.refusal" tone="bad" role="alert">{{ state.refusal }}</MessageBar>
  <MessageBar v-else-if="isStale" tone="caution"
    >This comparison no longer matches the model or the deal. Simulate again.</MessageBar
  >
  <template v-if="state.last">
    <MessageBar v-if="state.last.outcome.failure" tone="bad" role="alert">{{
      state.last.outcome.failure
    }}</MessageBar>
    <MergerView :merger="state.last.outcome.merger" :model-name="state.last.request.model.name">
      <button v-if="state.last.outcome.id" class="link" @click="openStudy">Open the saved study</button>
    </MergerView>
  </template>
  <p v-else-if="!state.running" class="muted">
    Tick two owners or more, and simulate. The market is solved before and after, both answers are checked,
    and the comparison is saved in the history.
  </p>
  <MonopolistFold v-if="setsPrices" :inputs="draft.present" :names="plants.map(({ name }) => name)" />
</template>
