<script setup lang="ts">
import { computed, watch } from 'vue'
import { InputError } from '../../src/input/mistake.ts'
import { call, useAnswer } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import TablePreview from '../import/TablePreview.vue'
import { nameOf, type OpenTable, useTables } from '../import/tables.ts'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import { DEMANDS, useFacts } from './facts.ts'
import FitView from './FitView.vue'

const { table } = defineProps<{ table: OpenTable }>()
const facts = useFacts()
const tables = useTables()
const drafts = useDrafts()
const navigation = useNavigation()

const request = () => ({
  name: nameOf(table),
  source: table.source,
  corrections: table.corrections,
  facts: facts.read,
})
const { answer, failure } = useAnswer('calibrateTable', request)
const fit = computed(() => (failure.value ? null : answer.value?.fit))
const mistakes = computed(() => (failure.value ? [] : (answer.value?.mistakes ?? [])))

const fields = computed(() => facts.fieldsFor(answer.value?.preview.columns.map(({ role }) => role) ?? []))
const isInvalid = (key: keyof typeof facts.typed) =>
  facts.typed[key] !== '' && mistakes.value.some(({ path }) => path[1] === key)
/** A field that is still empty is a next step, and no mistake. */
const wanted = computed(() => {
  const empty = Object.entries(facts.typed).flatMap(([key, text]) => (text === '' ? key : []))
  return mistakes.value.find(({ path }) => path[0] === 'option' && empty.includes(String(path[1])))
})

// A table of products whose prices differ fits no market of one good, and is most likely meant for a review.
watch(
  answer,
  () => {
    const hasPrices = answer.value?.preview.columns.some(({ role }) => role === 'price')
    if (!hasPrices || wanted.value?.path[1] !== 'price' || facts.forms.competition === 'price') return
    tables.load('review', table.name, table.source, table.corrections)
    tables.close('calibrate')
    navigation.go({ screen: 'review' })
  },
  { once: true },
)

async function createModel(): Promise<void> {
  // The answer on show may be behind the latest keystroke.
  const latest = await call('calibrateTable', request())
  if (!latest.fit) throw new InputError([...latest.preview.mistakes, ...latest.mistakes])
  drafts.open({ model: latest.fit.model, settings: {} })
  navigation.analysis = 'result'
  navigation.go({ screen: 'model' })
}
</script>

<template>
  <form class="card facts-form row" aria-label="The market" @submit.prevent="createModel">
    <label class="stack">
      <span class="muted">Firms set</span>
      <select v-model="facts.forms.competition" class="field">
        <option value="quantity">Quantities</option>
        <option value="price">Prices</option>
      </select>
    </label>
    <label class="stack">
      <span class="muted">Demand</span>
      <select v-model="facts.forms.demands[facts.forms.competition]" class="field">
        <option v-for="(label, demand) in DEMANDS[facts.forms.competition]" :key="demand" :value="demand">
          {{ label }}
        </option>
      </select>
    </label>
    <label v-for="{ key, label, hint } in fields" :key="key" class="stack">
      <span class="muted">{{ label }}</span>
      <input
        v-model="facts.typed[key]"
        class="field"
        inputmode="decimal"
        :placeholder="hint"
        :aria-invalid="isInvalid(key)"
      />
    </label>
    <label v-if="facts.forms.competition === 'quantity'" class="stack">
      <span class="muted">Marginal cost</span>
      <select v-model="facts.forms.cost" class="field">
        <option value="constant">Constant</option>
        <option value="rising">Rising</option>
      </select>
    </label>
    <button class="button primary pushed" :disabled="!fit" :title="fit ? undefined : 'There is no fit yet'">
      Create model
    </button>
  </form>
  <div class="halves">
    <TablePreview
      use="calibrate"
      :noun="facts.forms.competition === 'price' ? 'product' : 'firm'"
      :table="table"
      :preview="answer?.preview"
      :failure="failure"
    />
    <div class="stack">
      <FitView v-if="fit" :fit="fit" />
      <MessageBar v-else-if="wanted" tone="neutral" role="status"
        >{{ wanted.cause }} {{ wanted.remedy }}</MessageBar
      >
      <MessageBar v-else-if="mistakes.length" tone="bad"><MistakeList :mistakes="mistakes" /></MessageBar>
      <MessageBar v-else-if="answer || failure" tone="neutral"
        >The fit appears here once the table can be read.</MessageBar
      >
    </div>
  </div>
</template>

<style scoped>
.facts-form {
  flex-wrap: wrap;
  align-items: end;
  gap: 14px;
}

label {
  gap: 3px;
  width: 124px;
}

.halves {
  display: grid;
  grid-template-columns: minmax(0, 1.4fr) minmax(0, 1fr);
  align-items: start;
}

@media (width < 1200px) {
  .halves {
    grid-template-columns: minmax(0, 1fr);
  }
}

.halves,
.halves > div {
  gap: 12px;
}
</style>
