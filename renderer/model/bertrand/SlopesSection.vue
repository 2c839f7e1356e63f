<script setup lang="ts">
import { computed } from 'vue'
import type { PriceModel } from '../../../src/games/bertrand/schema.ts'
import MistakeList from '../../ui/MistakeList.vue'
import { widthOf, type Block } from '../../ui/clipboard.ts'
import DataGrid from '../../ui/grid/DataGrid.vue'
import { refuseWiderThan, type GridCell, type GridColumn, type Position } from '../../ui/grid/grid.ts'
import { useEditor } from '../editor.ts'
import { readAmount, textOf } from '../edits/amounts.ts'
import { readMatrix } from '../edits/matrix.ts'
import { growTo } from '../edits/rows.ts'
import { growSlopes } from './lists.ts'

const { model, readonly, mistakesAt, edit } = useEditor<PriceModel>()

const slopes = computed(() => ('slopes' in model.value.demand ? model.value.demand.slopes : []))
const columns = computed(() =>
  model.value.products.map(({ name }): GridColumn => ({ title: name, kind: 'number' })),
)

const cell = (row: number, column: number): GridCell => ({
  text: textOf(slopes.value.at(row)?.at(column)),
  placeholder: '0',
  mistake: mistakesAt('demand', 'slopes', row, column).at(0),
})

/** A block that reaches below the last row adds products. */
function write(draft: PriceModel, corner: Position, block: Block): void {
  growTo(draft, corner.row + block.length)
  growSlopes(draft)
  refuseWiderThan(draft.products.length - corner.column, widthOf(block))
  const rows = 'slopes' in draft.demand ? draft.demand.slopes : []
  block.forEach((texts, down) =>
    texts.forEach((text, across) =>
      rows.at(corner.row + down)?.splice(corner.column + across, 1, text.trim() ? readAmount(text) : 0),
    ),
  )
}
</script>

<template>
  <section class="stack" aria-label="Slopes">
    <h2>Slopes</h2>
    <DataGrid
      v-bind="{ columns, cell, readonly }"
      label="Slopes"
      :row-count="model.products.length"
      :read="readMatrix"
      @write="(corner, block) => edit((draft) => write(draft, corner, block))"
    >
      <template #lead="{ row }">
        <span class="name muted clipped">{{ model.products[row].name }}</span>
      </template>
    </DataGrid>
    <MistakeList :mistakes="mistakesAt('demand', 'slopes')" />
    <p class="hint">
      Each row shows how a product’s
      {{ model.demand.system === 'aids' ? 'share responds' : 'sales respond' }} to the price in each column.
      <template v-if="!readonly"
        >Paste a matrix from a spreadsheet, or as [-2 1; 1 -2]. A larger one adds products.</template
      >
    </p>
  </section>
</template>

<style scoped>
.name {
  max-width: 50%;
  margin-right: auto;
  padding-right: 8px;
}
</style>
