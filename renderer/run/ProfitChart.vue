<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Model } from '../../src/games/kinds.ts'
import type { Assessment } from '../../src/games/result.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import ChartChoice from '../charts/ChartChoice.vue'
import { profitPlot, variablesOf } from './plots.ts'

const { model, result } = defineProps<{ model: Model; result: Assessment }>()

const variables = computed(() => variablesOf(result))
const names = computed(() => variables.value.map(({ name }) => name))
const chosen = ref<string>()
// Until the user chooses, the chart shows the firm that would deviate.
const variable = computed(() =>
  Math.max(0, names.value.indexOf(chosen.value ?? result.deviation?.moves.at(0)?.name ?? '')),
)

const { answer, failure } = useAnswer('profitCurve', () => ({
  model,
  point: result.point,
  variable: variable.value,
}))
const plot = computed(() => answer.value && profitPlot(answer.value, variables.value[variable.value]))
</script>

<template>
  <ChartCard title="Profit, others fixed" :subject="model.name" :plot="plot" :failure="failure">
    <ChartChoice captioned label="Firm" :names="names" :index="variable" @choose="chosen = $event" />
  </ChartCard>
</template>
