<script setup lang="ts">
import { computed } from 'vue'
import { marketsTable } from '../../src/games/cournot/outcome/tables.ts'
import type { Model } from '../../src/games/kinds.ts'
import type { Result } from '../../src/games/result.ts'
import { BENCHMARK_TITLES, benchmarkNotes, benchmarkTables } from '../../src/studies/benchmarks/report.ts'
import ChartCard from '../charts/ChartCard.vue'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import MeritOrderChart from './MeritOrderChart.vue'
import { sharesPlot, surplusPlot } from './outcome-plots.ts'
import type { BenchmarksState } from './use-benchmarks.ts'

const { model, result, state } = defineProps<{ model: Model; result: Result; state: BenchmarksState }>()
defineEmits<{ compare: [] }>()

const benchmarks = computed(() => (state.stage === 'done' ? state.benchmarks : undefined))
const tables = computed(() => benchmarks.value && benchmarkTables(benchmarks.value))
const shares = computed(() => sharesPlot(result))
const surplus = computed(() => surplusPlot(result, benchmarks.value))
const card = computed(() => ({ subject: model.name, failure: undefined }))
</script>

<template>
  <TableCard v-if="result.markets.length === 1" :table="marketsTable(result.markets)" :subject="model.name" />
  <template v-if="benchmarks">
    <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="model.name" />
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
  <div class="charts">
    <MeritOrderChart :class="{ wide: !benchmarks }" :model="model" :result="result" />
    <ChartCard title="Shares" :plot="shares" v-bind="card" />
    <ChartCard title="Split of surplus" :class="{ wide: benchmarks }" :plot="surplus" v-bind="card">
      <p v-if="result.surplusIs" class="hint">
        Consumer surplus is {{ result.surplusIs }}, and is not drawn.
      </p>
    </ChartCard>
  </div>
</template>

<style scoped>
.offer {
  gap: 16px;
  padding-block: 10px;
}

.wide {
  grid-column: 1 / -1;
}
</style>
