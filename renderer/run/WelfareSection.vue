<script setup lang="ts">
import { computed } from 'vue'
import { presentationOf } from '../../src/games/kinds.ts'
import { figureText } from '../../src/report/tables.ts'
import { BENCHMARK_TITLES, benchmarkNotes, benchmarkTables } from '../../src/studies/benchmarks/report.ts'
import ChartCard from '../charts/ChartCard.vue'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import type { Solved } from './charts.ts'
import GameCharts from './GameCharts.vue'
import { surplusPlot } from './outcome-plots.ts'
import type { BenchmarksState } from './use-benchmarks.ts'

const { solved, state } = defineProps<{ solved: Solved; baseline?: Solved; state: BenchmarksState }>()
defineEmits<{ compare: [] }>()

const benchmarks = computed(() => (state.stage === 'done' ? state.benchmarks : undefined))
const tables = computed(() => benchmarks.value && benchmarkTables(benchmarks.value))
const further = computed(() => presentationOf(solved.result).furtherFigures?.(solved.result) ?? [])
const surplus = computed(() => surplusPlot(solved.result, benchmarks.value))
</script>

<template>
  <p v-for="figure in further" :key="figure.label">
    <span class="muted">{{ figure.label }}</span> {{ figureText(figure) }}
  </p>
  <template v-if="benchmarks">
    <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="solved.model.name" />
    <MessageBar v-for="note in benchmarkNotes(benchmarks)" :key="note" tone="caution">{{ note }}</MessageBar>
  </template>
  <div v-else class="offer card row">
    <template v-if="state.stage === 'working'">
      <p class="muted" role="status">Solving: {{ BENCHMARK_TITLES[state.at].toLowerCase() }}…</p>
      <button class="button pushed" @click="state.stop">Stop</button>
    </template>
    <template v-else>
      <p class="muted">
        Set this beside the competitive and the cartel outcome, with deadweight loss and pass-through.
      </p>
      <button class="button pushed" @click="$emit('compare')">Solve benchmarks</button>
    </template>
  </div>
  <MessageBar v-if="state.stage === 'idle' && state.failure" tone="bad">{{ state.failure }}</MessageBar>
  <GameCharts group="welfare" v-bind="{ solved, baseline }">
    <ChartCard
      title="Split of surplus"
      :class="{ wide: benchmarks }"
      :plot="surplus"
      :subject="solved.model.name"
    />
  </GameCharts>
</template>

<style scoped>
.offer {
  gap: 16px;
  padding-block: 10px;
}
</style>
