<script setup lang="ts">
import { computed } from 'vue'
import type { ChartEntry } from '../../src/games/charts.ts'
import { chartsOf, type Solved } from './charts.ts'
import GameChart from './GameChart.vue'

const { solved, group } = defineProps<{ solved: Solved; baseline?: Solved; group: ChartEntry['group'] }>()

const entries = computed(() => chartsOf(solved).filter((entry) => entry.group === group))
</script>

<template>
  <div class="charts">
    <GameChart v-for="entry in entries" :key="entry.id" v-bind="{ entry, solved, baseline }" />
    <slot />
  </div>
</template>
