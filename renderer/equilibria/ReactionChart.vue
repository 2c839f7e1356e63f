<script setup lang="ts">
import { computed } from 'vue'
import type { ShownRun } from '../run/shown-run.ts'
import ReactionCurves from './ReactionCurves.vue'

const { run } = defineProps<{ run: Pick<ShownRun, 'id' | 'model'> }>()

/** Two rivals, each with one output to choose. */
const isDuopoly = computed(() => {
  const { model } = run
  if (model.kind !== 'market' || model.firms.length !== 2) return false
  const [first, second] = model.firms.map(({ owner, name }) => (owner ?? name).trim())
  return (
    first !== second && model.firms.every(({ sells }) => Object.keys(sells ?? model.markets).length === 1)
  )
})
</script>

<template>
  <ReactionCurves v-if="isDuopoly" :id="run.id" :model="run.model" />
</template>
