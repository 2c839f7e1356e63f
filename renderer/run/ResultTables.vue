<script setup lang="ts">
import { computed } from 'vue'
import type { Result } from '../../src/games/result.ts'
import { resultTables } from '../../src/studies/solve/report.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import TableCard from '../ui/TableCard.vue'
import ResultTable from './ResultTable.vue'
import { unfolded } from './unfolded.ts'

const { result } = defineProps<{ result: Result; subject: string; isLive?: boolean }>()

const MOST_COLUMNS = 12

const all = computed(() => resultTables(result, { marksLimits: true }))
/** Such as a matrix of diversions, which a heat map shows better. */
const wide = computed(() =>
  all.value.filter(({ columns }, index) => index > 0 && columns.length > MOST_COLUMNS),
)
const tables = computed(() => all.value.filter((table) => !wide.value.includes(table)))
</script>

<template>
  <ResultTable v-for="table in tables" :key="table.id" v-bind="{ table, result, subject, isLive }" />
  <FoldedSection
    v-if="wide.length"
    v-model:open="unfolded.wide"
    title="Large tables"
    :summary="wide.map(({ title }) => title).join(', ')"
    ><TableCard v-for="table in wide" :key="table.id" :table="table" :subject="subject"
  /></FoldedSection>
</template>
