<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../src/report/numbers.ts'
import { keyFigures } from '../../src/report/tables.ts'
import ReactionChart from '../equilibria/ReactionChart.vue'
import PaperAdvice from '../paper/PaperAdvice.vue'
import PaperCharts from '../paper/PaperCharts.vue'
import MessageBar from '../ui/MessageBar.vue'
import { counted } from '../ui/text.ts'
import IterateCharts from './IterateCharts.vue'
import KeyFigures from './KeyFigures.vue'
import MarketChart from './MarketChart.vue'
import ProfitChart from './ProfitChart.vue'
import ResultTables from './ResultTables.vue'
import { STOP_WORDS, VERDICT_TONES, type ShownRun } from './shown-run.ts'

const { run } = defineProps<{ run: ShownRun }>()

const figures = computed(() =>
  (run.result ? keyFigures(run.result) : []).map(({ label, value }) => ({
    label,
    text: formatNumber(value),
  })),
)
const ending = computed(() => {
  const stop = run.result?.stop ?? 'converged'
  return `${stop === 'converged' ? '' : `${STOP_WORDS[stop]} · `}${counted(run.iterations, 'iteration')}`
})
</script>

<template>
  <div class="run stack">
    <MessageBar :tone="VERDICT_TONES[run.result?.verdict ?? 'unproven']" role="status" aria-label="Verdict">
      <template v-if="run.result"
        ><strong>{{ run.result.headline }}.</strong> {{ run.result.explanation }}</template
      >
      <template v-else
        ><strong>No verdict.</strong> This run has not finished. Its iterates so far are kept.</template
      >
      <template #end>{{ ending }}</template>
    </MessageBar>
    <template v-if="run.result">
      <MessageBar v-for="warning in run.result.warnings" :key="warning" tone="caution">{{
        warning
      }}</MessageBar>
      <PaperAdvice :run="run" />
      <KeyFigures v-if="figures.length" :figures="figures" />
      <ResultTables :result="run.result" :subject="run.model.name" />
    </template>
    <div class="charts">
      <IterateCharts v-if="run.id !== null" :id="run.id" :run="run" />
      <template v-if="run.result?.firms.length">
        <ProfitChart :model="run.model" :result="run.result" />
        <MarketChart :model="run.model" :result="run.result" />
        <ReactionChart :run="run" />
      </template>
      <PaperCharts :run="run" />
    </div>
  </div>
</template>

<style scoped>
.run,
.charts {
  gap: 12px;
}

.charts {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(max(290px, 40%), 1fr));
}
</style>
