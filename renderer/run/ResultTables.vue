<script setup lang="ts">
import { computed } from 'vue'
import type { Result } from '../../src/games/result.ts'
import type { Table } from '../../src/report/tables.ts'
import { resultTables } from '../../src/studies/solve/report.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import TableCard from '../ui/TableCard.vue'
import { colourOf } from '../../src/report/palette.ts'
import { ownerColour } from './outcome-plots.ts'
import { unfolded } from './unfolded.ts'

const { result } = defineProps<{ result: Result; subject: string }>()

const MOST_COLUMNS = 12

const all = computed(() => resultTables(result, { marksLimits: true }))
/** Such as a matrix of diversions, which a heat map shows better. */
const wide = computed(() =>
  all.value.filter(({ columns }, index) => index > 0 && columns.length > MOST_COLUMNS),
)
const tables = computed(() => all.value.filter((table) => !wide.value.includes(table)))

/** The firm or variable of a table's row, where the table has such rows. */
const outcomeAt = ({ id }: Table, row: number) =>
  id === 'firms' || id === 'variables' ? result[id][row] : undefined

function colourAt(table: Table, row: number): string | undefined {
  if (table.id === 'owners') return ownerColour(result, result.owners[row].name)
  return outcomeAt(table, row) || ['sales', 'products'].includes(table.id) ? colourOf(row) : undefined
}
</script>

<template>
  <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="subject">
    <template #before="{ row }">
      <span v-if="colourAt(table, row)" class="swatch" :style="{ background: colourAt(table, row) }" />
    </template>
    <template #after="{ row }">
      <span v-if="outcomeAt(table, row)?.binding" class="badge caution" title="This limit binds">
        at {{ outcomeAt(table, row)?.binding }}
      </span>
    </template>
  </TableCard>
  <FoldedSection
    v-if="wide.length"
    v-model:open="unfolded.wide"
    title="Large tables"
    :summary="wide.map(({ title }) => title).join(', ')"
    ><TableCard v-for="table in wide" :key="table.id" :table="table" :subject="subject"
  /></FoldedSection>
</template>

<style scoped>
.badge {
  margin-left: 8px;
}
</style>
