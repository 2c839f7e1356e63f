<script setup lang="ts">
import { computed, useTemplateRef, type ComponentPublicInstance } from 'vue'
import type { Result } from '../../src/games/result.ts'
import { colourOf } from '../../src/report/palette.ts'
import type { Table } from '../../src/report/tables.ts'
import TableCard from '../ui/TableCard.vue'
import { useFollowed } from './in-sight.ts'
import { ownerColour } from './outcome-plots.ts'

const props = defineProps<{ table: Table; result: Result; subject: string; isLive?: boolean }>()

const latest = () => ({ table: props.table, result: props.result })
const followed = useFollowed(useTemplateRef<ComponentPublicInstance>('card'), latest)
const shown = computed(() => (props.isLive ? followed.value : latest()))

/** The firm or variable of a row, where the table has such rows. */
function outcomeAt(row: number) {
  const { table, result } = shown.value
  return table.id === 'firms' || table.id === 'variables' ? result[table.id][row] : undefined
}

function colourAt(row: number): string | undefined {
  const { table, result } = shown.value
  if (table.id === 'owners') return ownerColour(result, result.owners[row].name)
  return outcomeAt(row) || ['sales', 'products'].includes(table.id) ? colourOf(row) : undefined
}
</script>

<template>
  <TableCard ref="card" :table="shown.table" :subject="subject">
    <template #before="{ row }">
      <span v-if="colourAt(row)" class="swatch" :style="{ background: colourAt(row) }" />
    </template>
    <template #after="{ row }">
      <span v-if="outcomeAt(row)?.binding" class="badge caution" title="This limit binds">
        at {{ outcomeAt(row)?.binding }}
      </span>
    </template>
  </TableCard>
</template>

<style scoped>
.badge {
  margin-left: 8px;
}
</style>
