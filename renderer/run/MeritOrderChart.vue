<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Model } from '../../src/games/kinds.ts'
import type { Assessment } from '../../src/games/result.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import ChartChoice from '../charts/ChartChoice.vue'
import { meritOrderPlot } from './outcome-plots.ts'

const { model, result } = defineProps<{ model: Model; result: Assessment }>()

const names = computed(() => result.markets.map(({ name }) => name))
const chosen = ref('')
const market = computed(() => Math.max(0, names.value.indexOf(chosen.value)))

const { answer, failure } = useAnswer('meritOrder', () => ({
  model,
  point: result.point,
  market: market.value,
}))
const plot = computed(() => answer.value && meritOrderPlot(answer.value))
</script>

<template>
  <ChartCard title="Merit order" :subject="model.name" :plot="plot" :failure="failure">
    <ChartChoice captioned label="Market" :names="names" :index="market" @choose="chosen = $event" />
  </ChartCard>
</template>
