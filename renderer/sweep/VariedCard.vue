<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, ref } from 'vue'
import { rowsOf } from '../../src/games/kinds.ts'
import type { Changeable } from '../../src/model/changeable.ts'
import { labelOf } from '../../src/model/words.ts'
import { formatBriefly } from '../../src/report/numbers.ts'
import type { Inputs } from '../drafts/drafts.ts'
import { MOST_OFFERED } from '../ui/matching.ts'
import { formatCount, typedText } from '../ui/text.ts'
import { offeredBy } from './changeables.ts'

const { name, inputs } = defineProps<{
  title: string
  name: string
  inputs: Inputs
  removable: boolean
}>()
const emit = defineEmits<{ choose: [parameter: Changeable]; remove: [] }>()

const search = ref('')
const rowCount = computed(() => rowsOf(inputs.model).length)
const isLong = computed(() => rowCount.value > MOST_OFFERED)
const parameters = computed(() => offeredBy(inputs, isLong.value ? search.value : '', name))
const chosen = computed(() => parameters.value.find((parameter) => parameter.name === name))
const groups = computed(() => {
  const byGroup = new Map<string, Changeable[]>()
  for (const parameter of parameters.value)
    byGroup.set(parameter.group, [...(byGroup.get(parameter.group) ?? []), parameter])
  return byGroup
})

function choose(event: Event): void {
  const parameter = parameters.value.find((it) => it.name === typedText(event))
  if (parameter) emit('choose', parameter)
}
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row">
      <select class="field" aria-label="Parameter" :value="name" @change="choose">
        <option v-if="!chosen" :value="name" disabled>{{ labelOf(name) }}</option>
        <optgroup v-for="[group, members] in groups" :key="group" :label="group">
          <option v-for="member in members" :key="member.name" :value="member.name">
            {{ member.label }}
          </option>
        </optgroup>
      </select>
      <input
        v-if="isLong"
        v-model="search"
        class="search field"
        type="search"
        aria-label="Search the rows"
        :title="`The menu offers the first ${MOST_OFFERED} rows whose names hold this`"
        :placeholder="`Find among ${formatCount(rowCount)}`"
      />
      <span v-if="chosen?.value !== undefined" class="muted">now {{ formatBriefly(chosen.value, 6) }}</span>
      <button
        v-if="removable"
        class="icon-button pushed"
        aria-label="Remove this parameter"
        title="Remove this parameter"
        @click="$emit('remove')"
      >
        <X />
      </button>
    </div>
    <div class="figures row"><slot :parameter="chosen" /></div>
  </section>
</template>

<style scoped>
.search {
  width: 180px;
}

select {
  width: 220px;
  font-weight: 600;
}

.figures {
  align-items: end;
}
</style>
