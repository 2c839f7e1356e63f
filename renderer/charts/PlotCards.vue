<script setup lang="ts">
import ChartCard from './ChartCard.vue'
import type { Plot } from '../../src/report/plot.ts'

defineProps<{ plots: Plot[]; subject: string }>()
</script>

<template>
  <div class="charts">
    <ChartCard v-for="plot in plots" :key="plot.title" :title="plot.title" :subject="subject" :plot="plot" />
    <slot />
  </div>
</template>
