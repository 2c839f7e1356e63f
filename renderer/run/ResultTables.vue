<script setup lang="ts">
import { computed } from 'vue'
import type { Result } from '../../src/games/result.ts'
import type { Table } from '../../src/report/tables.ts'
import { resultTables } from '../../src/studies/solve/report.ts'
import TableCard from '../ui/TableCard.vue'
import { colourOf } from '../../src/report/palette.ts'
import { ownerColour } from './outcome-plots.ts'

const { result } = defineProps<{ result: Result; subject: string }>()

const tables = computed(() => resultTables(result, { marksLimits: true }))

/** The firm or variable of a table's row, where the table has such rows. */
const outcomeAt = ({ id }: Table, row: number) =>
  id === 'firms' || id === 'variables' ? result[id][row] : undefined

function colourAt(table: Table, row: number): string | undefined {
  if (table.id === 'owners') return ownerColour(result, result.owners[row].name)
  return outcomeAt(table, row) || table.id === 'sales' ? colourOf(row) : undefined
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
</template>

<style scoped>
.badge {
  margin-left: 8px;
}
</style>
