<script setup lang="ts">
import { computed } from 'vue'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { colourOf } from '../../../src/report/palette.ts'
import ListTable from '../ListTable.vue'
import { useEditor } from '../editor.ts'
import { writeRows } from '../edits/columns.ts'
import { rowKindsOf } from '../edits/rows.ts'
import { deliveryColumns } from './deliveries.ts'

const { model, readonly, mistakesAt, edit } = useEditor<MarketModel>()

const isNeeded = computed(
  () => model.value.markets.length > 1 || rowKindsOf(model.value).some(({ sells }) => sells),
)
const columns = computed(() => deliveryColumns(model.value))
const mistakes = computed(() => mistakesAt('firms').filter(({ path }) => path[2] === 'sells'))
</script>

<template>
  <section v-if="isNeeded" aria-label="Delivery costs">
    <ListTable
      v-bind="{ columns, mistakes }"
      label="Delivery costs"
      :items="model.firms"
      @write="(corner, block) => edit((draft) => writeRows(draft, columns, corner, block))"
    >
      <h2>Delivery costs</h2>
      <p v-if="!readonly" class="hint">Per unit. Clear a cell to keep a firm out.</p>
      <template #lead="{ row }"><span class="swatch" :style="{ background: colourOf(row) }" /></template>
    </ListTable>
  </section>
</template>
