<script setup lang="ts">
import { kindOf } from '../../src/games/kinds.ts'
import { formatBriefly } from '../../src/report/numbers.ts'
import { useRepeats } from '../history/repeats.ts'
import type { ShownRun } from './shown-run.ts'

const MOST_SHOWN = 4

const { run } = defineProps<{ run: ShownRun }>()
const repeats = useRepeats()

function describe(point: number[]): string {
  const entries = point.slice(0, MOST_SHOWN).map((value) => formatBriefly(value))
  return [...entries, ...(point.length > MOST_SHOWN ? ['…'] : [])].join('; ')
}

/** Best replies stay at an equilibrium that other methods would run away from. */
const open = (start: number[]) =>
  repeats.solveFrom({
    model: run.model,
    settings: { method: kindOf(run.model).hasOwners ? 'best-reply' : 'auto', start },
  })
</script>

<template>
  <div v-if="run.result?.others" class="others row" role="group" aria-label="Other equilibria">
    <span class="muted">Open another, by its {{ kindOf(run.model).words.choices.toLowerCase() }}:</span>
    <button v-for="(point, k) in run.result.others" :key="k" class="button" @click="open(point)">
      {{ describe(point) }}
    </button>
  </div>
</template>

<style scoped>
.others {
  flex-wrap: wrap;
}
</style>
