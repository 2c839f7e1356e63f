<script setup lang="ts">
import { computed } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import type { ShownRun } from '../run/shown-run.ts'
import EnergyChart from './EnergyChart.vue'
import ProxCharts from './ProxCharts.vue'

const { run } = defineProps<{ run: ShownRun }>()

/** (3.13) speaks of a constant step. */
const hasConstantStep = computed(() => run.result?.method === 'paper' || run.result?.method === 'fixed')
</script>

<template>
  <template v-if="run.result">
    <EnergyChart
      v-if="hasConstantStep && run.id !== null"
      :id="run.id"
      :key="run.id"
      :subject="run.model.name"
    />
    <ProxCharts v-if="hasConstantStep || !kindOf(run.model).hasOwners" :run="run" :point="run.result.point" />
  </template>
</template>
