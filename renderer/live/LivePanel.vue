<script setup lang="ts">
import { Check, Plus } from '@lucide/vue'
import { computed } from 'vue'
import { applyChanges } from '../../src/model/change.ts'
import { formatBriefly } from '../../src/report/numbers.ts'
import { useAnswer } from '../api.ts'
import { useActions } from '../app/actions.ts'
import { useDrafts, type OpenDraft } from '../drafts/drafts.ts'
import MarketChart from '../run/MarketChart.vue'
import ProfitChart from '../run/ProfitChart.vue'
import ResultFigures from '../run/ResultFigures.vue'
import ResultTables from '../run/ResultTables.vue'
import { STOP_WORDS } from '../run/shown-run.ts'
import VerdictBar from '../run/VerdictBar.vue'
import { offeredBy } from '../sweep/changeables.ts'
import NumberField from '../sweep/NumberField.vue'
import VariedCard from '../sweep/VariedCard.vue'
import MessageBar from '../ui/MessageBar.vue'
import { typedText } from '../ui/text.ts'
import { sliderFor, stepOf, useSliders } from './sliders.ts'

const { draft } = defineProps<{ draft: OpenDraft }>()
const drafts = useDrafts()
const actions = useActions()

const parameters = computed(() => offeredBy(draft.present))
const sliders = useSliders().of(draft.id, parameters.value[0])
const unused = computed(() =>
  parameters.value.find(({ name }) => sliders.every((slider) => slider.name !== name)),
)
const changes = computed(() =>
  sliders.flatMap(({ name, value }) => (value === null ? [] : [{ name, value }])),
)

const { answer, failure } = useAnswer('solveLive', () => ({ ...draft.present, changes: changes.value }))

function keep(): void {
  const changed = applyChanges(draft.present.model, changes.value, draft.present.settings)
  if (changes.value.length > 0) drafts.edit((inputs) => Object.assign(inputs, changed))
  for (const slider of sliders) slider.value = null
  void actions.solve()
}
</script>

<template>
  <VariedCard
    v-for="(slider, row) in sliders"
    v-slot="{ parameter }"
    :key="row"
    :title="`Slider ${row + 1}`"
    :name="slider.name"
    :inputs="draft.present"
    :removable="sliders.length > 1"
    @choose="sliders[row] = sliderFor($event)"
    @remove="sliders.splice(row, 1)"
  >
    <NumberField v-model="slider.from" class="end" label="From" />
    <label class="slider stack">
      <strong>{{ formatBriefly(slider.value ?? parameter?.value ?? null, 6) }}</strong>
      <input
        type="range"
        :aria-label="parameter?.label ?? slider.name"
        :min="slider.from"
        :max="slider.to"
        :step="stepOf(slider)"
        :value="slider.value ?? parameter?.value ?? slider.from"
        @input="slider.value = Number(typedText($event))"
      />
    </label>
    <NumberField v-model="slider.to" class="end" label="To" />
  </VariedCard>
  <div class="row">
    <button v-if="unused" class="link" @click="sliders.push(sliderFor(unused))"><Plus /> Add a slider</button>
    <span class="hint pushed">Nothing is saved until you keep it</span>
    <button
      class="button"
      :disabled="Boolean(failure)"
      :title="failure ? 'Correct the mistakes first' : 'Put these values in the model, and save its run'"
      @click="keep"
    >
      <Check /> Keep
    </button>
  </div>

  <MessageBar v-if="failure" tone="bad" role="alert">{{ failure }}</MessageBar>
  <template v-else-if="answer">
    <VerdictBar :assessment="answer.result">
      <template v-if="answer.result.stop !== 'converged'" #end>{{ STOP_WORDS[answer.result.stop] }}</template>
    </VerdictBar>
    <ResultFigures :result="answer.result" />
    <div v-if="answer.result.firms.length" class="charts">
      <MarketChart :model="answer.model" :result="answer.result" />
      <ProfitChart :model="answer.model" :result="answer.result" />
    </div>
    <ResultTables :result="answer.result" :subject="answer.model.name" />
  </template>
</template>

<style scoped>
.end {
  flex: 0 0 76px;
}

.slider {
  flex: 1;
  gap: 6px;
  text-align: center;
  font-variant-numeric: tabular-nums;
}

.slider input {
  margin: 0 4px 6px;
}
</style>
