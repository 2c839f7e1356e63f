<script setup lang="ts">
import { computed } from 'vue'
import type { EquilibriaStudy } from '../../src/studies/equilibria/study.ts'
import { listTables } from '../../src/studies/equilibria/report.ts'
import { useNavigation } from '../app/navigation.ts'
import PlotCards from '../charts/PlotCards.vue'
import TablesExport from '../export/TablesExport.vue'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import { outputsPlot, welfarePlot } from './plots.ts'
import ReactionChart from './ReactionChart.vue'

const MOST_COMPARED = 8

const { study } = defineProps<{ study: EquilibriaStudy }>()
const navigation = useNavigation()

const list = computed(() => study.list)
const subject = computed(() => study.model.name)
const tables = computed(() => listTables(list.value.equilibria))
const tone = computed(() =>
  !list.value.complete ? 'caution' : list.value.equilibria.length ? 'good' : 'bad',
)
const plots = computed(() => {
  const { equilibria } = list.value
  if (equilibria.length < 2 || equilibria[0].owners.length === 0) return []
  return [outputsPlot(equilibria), ...(equilibria[0].markets.length === 1 ? [welfarePlot(equilibria)] : [])]
})
const compared = computed(() => study.runIds.slice(0, MOST_COMPARED))
</script>

<template>
  <div class="list stack">
    <MessageBar :tone="tone" role="status" aria-label="Finding">
      <strong>{{ list.headline }}.</strong> {{ list.explanation }}
    </MessageBar>
    <div v-if="tables.length || $slots.default" class="row">
      <slot />
      <button
        v-if="compared.length > 1"
        class="button"
        @click="navigation.go({ screen: 'compare', ids: compared })"
      >
        Compare {{ compared.length < study.runIds.length ? `the first ${MOST_COMPARED}` : 'side by side' }}
      </button>
      <span v-if="tables.length" class="pushed">
        <TablesExport :tables="tables" :subject="subject" :note="`${list.headline}. ${list.explanation}`" />
      </span>
    </div>
    <TableCard v-for="(table, index) in tables" :key="table.id" :table="table" :subject="subject">
      <template v-if="index === 0 && study.runIds.length" #action="{ row }">
        <button
          class="link"
          :aria-label="`Open equilibrium ${row + 1}`"
          @click="navigation.go({ screen: 'run', id: study.runIds[row] })"
        >
          Open
        </button>
      </template>
    </TableCard>
    <PlotCards :plots="plots" :subject="subject">
      <ReactionChart :run="{ id: null, model: study.model }" />
    </PlotCards>
  </div>
</template>

<style scoped>
.list {
  gap: 12px;
}
</style>
