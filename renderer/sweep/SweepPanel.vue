<script setup lang="ts">
import { Play, Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { Changeable } from '../../src/model/changeable.ts'
import { DISTRIBUTIONS, sizeOf, type Distribution } from '../../src/studies/sweep/design.ts'
import { useAnswer } from '../api.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import MistakeList from '../ui/MistakeList.vue'
import { counted, typedText } from '../ui/text.ts'
import { offeredBy } from './changeables.ts'
import { designOf, formFor, rangeFor, uncertaintyFor } from './form.ts'
import NumberField from './NumberField.vue'
import SweepProgress from './SweepProgress.vue'
import { useSweeps } from './sweeps.ts'
import VariedCard from './VariedCard.vue'

const KINDS = {
  sweep: ['Grid', 'Solves the model at evenly spaced values of one or two parameters.'],
  'monte-carlo': [
    'Monte Carlo',
    'Draws uncertain parameters independently. The same seed gives the same draws.',
  ],
}

const { draft } = defineProps<{ draft: OpenDraft }>()
const sweeps = useSweeps()

const parameters = computed(() => offeredBy(draft.present))
const form = computed(() => sweeps.formOf(draft.id, () => formFor(parameters.value)))
const design = computed(() => designOf(form.value))
const { answer: mistakes } = useAnswer('findSweepMistakes', () => ({
  ...draft.present,
  design: design.value,
}))

const lastStudy = computed(() => sweeps.lastStudies.get(draft.id))
const liveKey = computed(() =>
  [draft.id, lastStudy.value].find((key) => key !== undefined && sweeps.live.has(key)),
)
const unused = computed(() => {
  const full = form.value.kind === 'sweep' && form.value.ranges.length === 2
  const isFree = ({ name }: Changeable) => design.value.varied.every((varied) => varied.name !== name)
  return full ? undefined : parameters.value.find(isFree)
})
const obstacle = computed(() => {
  if (liveKey.value !== undefined) return 'A study of this model is under way'
  return mistakes.value?.length ? 'Correct the mistakes first' : undefined
})

function add(parameter: Changeable): void {
  if (form.value.kind === 'sweep') form.value.ranges.push(rangeFor(parameter))
  else form.value.uncertainties.push(uncertaintyFor(parameter))
}

function redraw(row: number, parameter: Changeable | undefined, distribution: string): void {
  if (parameter) form.value.uncertainties[row] = uncertaintyFor(parameter, distribution as Distribution)
}
</script>

<template>
  <div class="kinds row" role="radiogroup" aria-label="Kind of study">
    <label v-for="([label], kind) in KINDS" :key="kind" class="row">
      <input v-model="form.kind" type="radio" name="kind" :value="kind" /> {{ label }}
    </label>
  </div>
  <p class="muted">{{ KINDS[form.kind][1] }} Each answer is verified, and kept as a run.</p>

  <template v-if="form.kind === 'sweep'">
    <VariedCard
      v-for="(range, row) in form.ranges"
      :key="row"
      :title="`Parameter ${row + 1}`"
      :name="range.name"
      :inputs="draft.present"
      :removable="form.ranges.length > 1"
      @choose="form.ranges[row] = rangeFor($event)"
      @remove="form.ranges.splice(row, 1)"
    >
      <NumberField v-model="range.from" label="From" />
      <NumberField v-model="range.to" label="To" />
      <NumberField v-model="range.count" label="Points" />
      <label class="spacing row" title="Space the values by equal ratios">
        <input v-model="range.logarithmic" type="checkbox" /> Logarithmic
      </label>
    </VariedCard>
  </template>
  <template v-else>
    <VariedCard
      v-for="({ name, distribution, figures }, row) in form.uncertainties"
      v-slot="{ parameter }"
      :key="row"
      :title="`Parameter ${row + 1}`"
      :name="name"
      :inputs="draft.present"
      :removable="form.uncertainties.length > 1"
      @choose="redraw(row, $event, distribution)"
      @remove="form.uncertainties.splice(row, 1)"
    >
      <select
        class="distribution field"
        aria-label="Distribution"
        :value="distribution"
        @change="redraw(row, parameter, typedText($event))"
      >
        <option v-for="(_, choice) in DISTRIBUTIONS" :key="choice">{{ choice }}</option>
      </select>
      <NumberField
        v-for="(label, i) in DISTRIBUTIONS[distribution]"
        :key="label"
        v-model="figures[i]"
        :label="label"
      />
    </VariedCard>
  </template>
  <p v-if="unused">
    <button class="link" @click="add(unused)"><Plus /> Add a parameter</button>
  </p>
  <div v-if="form.kind === 'monte-carlo'" class="row">
    <NumberField v-model="form.draws" label="Draws" />
    <NumberField v-model="form.seed" label="Seed" />
  </div>

  <MistakeList :mistakes="mistakes ?? []" />
  <div class="row">
    <button
      class="button primary"
      :disabled="Boolean(obstacle)"
      :title="obstacle"
      @click="sweeps.start(draft, design)"
    >
      <Play /> Run study
    </button>
    <span v-if="!mistakes?.length" class="muted">
      {{ counted(sizeOf(design), form.kind === 'sweep' ? 'point' : 'draw') }}
    </span>
    <button v-if="lastStudy !== undefined" class="link pushed" @click="sweeps.open(lastStudy)">
      Open the last study
    </button>
  </div>
  <SweepProgress v-if="liveKey !== undefined" :of="liveKey" />
</template>

<style scoped>
.kinds {
  gap: 20px;
  font-weight: 600;
}

.spacing {
  flex: none;
  height: 29px;
}

.distribution {
  text-transform: capitalize;
}
</style>
