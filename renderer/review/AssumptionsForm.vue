<script setup lang="ts">
import { type Assumption, SHAPES } from './assumptions.ts'
import { useReviews } from './reviews.ts'

defineProps<{ assumptions: Assumption[]; hasRanges: boolean }>()
const reviews = useReviews()
const SIDES = ['from', 'to'] as const
</script>

<template>
  <table>
    <thead>
      <tr>
        <th scope="col">Assumption</th>
        <th v-for="title in ['Value', 'From', 'To']" :key="title" scope="col" class="numeric">{{ title }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, label, hint, inPerCent, isGiven, hasNoRange } in assumptions" :key="name">
        <th scope="row">{{ label }}<span v-if="inPerCent" class="muted">,&nbsp;%</span></th>
        <td class="numeric">
          <span v-if="isGiven" class="given">{{ hint }}</span>
          <input
            v-else
            v-model="reviews.typed.values[name]"
            class="field"
            inputmode="decimal"
            :aria-label="label"
            :placeholder="hint"
          />
        </td>
        <td v-for="side in SIDES" :key="side" class="numeric">
          <input
            v-if="!hasNoRange"
            v-model="reviews.typed[side][name]"
            class="field"
            inputmode="decimal"
            :aria-label="`${label}, ${side}`"
          />
        </td>
      </tr>
    </tbody>
  </table>
  <p v-if="hasRanges" class="row">
    <input v-model="reviews.typed.draws" class="field" inputmode="numeric" aria-label="Draws" /> draws, spread
    <select v-model="reviews.typed.shape" class="field" aria-label="Spread">
      <option v-for="(words, shape) in SHAPES" :key="shape" :value="shape">{{ words.toLowerCase() }}</option>
    </select>
  </p>
  <p v-else class="hint">Give a range to what you are unsure of, and each price rise gets an interval.</p>
</template>

<style scoped>
th,
td {
  padding: 2px 0 2px 4px;
  border: 0;
}

th:first-child {
  width: 100%;
  padding-left: 0;
  white-space: normal;
  overflow-wrap: anywhere;
}

input {
  width: 58px;
  height: 27px;
  padding: 0 6px;
  text-align: right;
}

.given {
  padding-right: 7px;
}
</style>
