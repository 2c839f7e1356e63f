<script setup lang="ts">
import { type Mistake, shortened } from '../../src/input/mistake.ts'
import { labelOf } from '../../src/model/words.ts'
import MarkedText from './MarkedText.vue'

const MOST_SHOWN = 4

defineProps<{
  mistakes: readonly Mistake[]
  /** Under the field at fault, which shows the place itself. */
  inPlace?: boolean
  /** They are announced where they stand, too. */
  repeated?: boolean
}>()
</script>

<template>
  <div v-if="mistakes.length" :role="repeated ? undefined : 'alert'">
    <ul class="mistakes">
      <li v-for="({ place, cause, remedy, excerpt }, index) in mistakes.slice(0, MOST_SHOWN)" :key="index">
        <b v-if="!inPlace && place">{{ labelOf(place) }}: </b>{{ cause }}
        <span class="muted">{{ remedy }}</span>
        <code v-if="!inPlace && excerpt"><MarkedText v-bind="shortened(excerpt)" /></code>
      </li>
      <li v-if="mistakes.length > MOST_SHOWN" class="muted">And {{ mistakes.length - MOST_SHOWN }} more.</li>
    </ul>
  </div>
</template>

<style scoped>
.mistakes {
  display: grid;
  gap: 5px;
  color: var(--bad);
  font-size: 12.5px;
  overflow-wrap: anywhere;
}

b {
  font-weight: 600;
}

code {
  display: block;
  padding: 3px 0;
  color: var(--text);
  font-family: var(--mono);
  white-space: pre-wrap;
}
</style>
