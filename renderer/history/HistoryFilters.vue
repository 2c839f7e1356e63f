<script setup lang="ts">
import { Star } from '@lucide/vue'
import { storeToRefs } from 'pinia'
import { computed } from 'vue'
import type { Overview } from '../../src/history/actions/browse.ts'
import { METHOD_LIST } from '../../src/methods/list.ts'
import { useBrowsing } from './browsing.ts'
import { OUTCOME_WORDS, STUDY_WORDS } from './words.ts'

const { overview } = defineProps<{ overview: Overview }>()
const { filters } = storeToRefs(useBrowsing())

const VERDICTS = { equilibrium: 'Equilibrium', 'not-equilibrium': 'Not an equilibrium', unproven: 'Unproven' }
const METHODS = [
  ...Object.entries(METHOD_LIST).map(([method, { label }]) => [method, label]),
  ...Object.entries(STUDY_WORDS).map(([kind, label]) => [`${kind} study`, `Study: ${label}`]),
]

/** The chosen name stays on offer when its last entry is gone, so that the filter is never hidden. */
const named = (names: string[], chosen: string) =>
  [...new Set([...names, chosen])].filter(Boolean).map((name) => [name, name])

const choices = computed(
  () =>
    [
      { key: 'model', label: 'Model', options: named(overview.models, filters.value.model) },
      { key: 'method', label: 'Method', options: METHODS },
      { key: 'verdict', label: 'Verdict', options: Object.entries(VERDICTS) },
      { key: 'tag', label: 'Tag', options: named(overview.tags, filters.value.tag) },
    ] as const,
)
</script>

<template>
  <div class="filters row" role="search" aria-label="Filters">
    <button
      class="star field"
      aria-label="Starred only"
      title="Starred only"
      :aria-pressed="filters.starred"
      :class="{ set: filters.starred }"
      @click="filters.starred = !filters.starred"
    >
      <Star />
    </button>
    <select
      v-for="{ key, label, options } in choices"
      :key="key"
      v-model="filters[key]"
      class="choice field"
      :class="{ set: filters[key] }"
      :aria-label="label"
    >
      <option value="">Any {{ label.toLowerCase() }}</option>
      <option v-for="[value, text] in options" :key="value" :value="value">{{ text }}</option>
    </select>
    <span class="range field row" :class="{ set: filters.from || filters.to }">
      <input v-model="filters.from" type="date" aria-label="From date" />
      <span class="muted">to</span>
      <input v-model="filters.to" type="date" aria-label="To date" />
    </span>
    <span class="range field row" :class="{ set: filters.min !== '' || filters.max !== '' }">
      <select v-model="filters.outcome" aria-label="Outcome">
        <option v-for="(text, outcome) in OUTCOME_WORDS" :key="outcome" :value="outcome">{{ text }}</option>
      </select>
      <input v-model="filters.min" type="number" step="any" aria-label="At least" placeholder="min" />
      <span class="muted">to</span>
      <input v-model="filters.max" type="number" step="any" aria-label="At most" placeholder="max" />
    </span>
  </div>
</template>

<style scoped>
.filters {
  flex-wrap: wrap;
  gap: 6px;
}

.choice {
  flex: 1 1 108px;
  width: 108px;
  max-width: 200px;
  padding: 0 4px;
  text-overflow: ellipsis;
}

.star {
  padding: 0 7px;
}

.range {
  gap: 5px;
  padding: 0 6px;
}

.set {
  border-color: var(--accent);
  background: var(--accent-wash);
}

[type='number'] {
  width: 52px;
  text-align: center;
}

::-webkit-inner-spin-button {
  display: none;
}

::-webkit-calendar-picker-indicator {
  margin: 0;
}
</style>
