<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed, nextTick, useTemplateRef } from 'vue'
import type { Model } from '../../src/model/schema.ts'
import ActionMenu from '../ui/ActionMenu.vue'
import DataGrid from '../ui/grid/DataGrid.vue'
import type { GridHandle } from '../ui/grid/grid.ts'
import MistakeList from '../ui/MistakeList.vue'
import { colourOf } from '../ui/palette.ts'
import { counted } from '../ui/text.ts'
import { useEditor } from './editor.ts'
import { columnsOf, writeRows } from './edits/columns.ts'
import { includesName } from './edits/names.ts'
import { makeShared, removeColumn } from './edits/parameters.ts'
import { growTo, removeRows, rowsOf } from './edits/rows.ts'

const { model, names, readonly, mistakesAt, edit } = useEditor()
const grid = useTemplateRef<GridHandle>('grid')

const key = model.value.kind === 'market' ? 'firms' : 'variables'
const title = model.value.kind === 'market' ? 'Firms' : 'Variables'
const rows = computed(() => rowsOf(model.value))
const columns = computed(() => columnsOf(model.value, names.value))

const cell = (row: number, column: number) => ({
  ...columns.value[column].read(rows.value[row]),
  mistake: mistakesAt(key, row, ...columns.value[column].path).at(0),
})

const selected = computed(() => {
  const { top = 0, bottom = 0 } = grid.value?.range ?? {}
  const count = bottom - top + 1
  return { top, count, words: count === 1 ? rows.value.at(top)?.name : counted(count, 'row') }
})

async function add(): Promise<void> {
  const row = rows.value.length
  edit((draft) => growTo(draft, row + 1))
  await nextTick()
  grid.value?.moveTo({ row, column: 0 })
}

function remove(): void {
  const { top, count } = selected.value
  edit((draft) => removeRows(draft, top, count))
  grid.value?.moveTo({ row: top, column: 0 })
}

function columnActions(name = '') {
  const share = { label: 'Use one value for all rows', change: (draft: Model) => makeShared(draft, name) }
  const drop = { label: 'Remove this unused column', change: (draft: Model) => removeColumn(draft, name) }
  return [includesName(names.value.used, name) ? share : drop]
}
</script>

<template>
  <section class="rows stack" :aria-label="title">
    <header class="row">
      <h2>{{ title }}</h2>
      <template v-if="!readonly">
        <button
          class="remove link pushed"
          :disabled="selected.count >= rows.length"
          :title="
            selected.count >= rows.length ? 'A model needs at least one row' : 'Remove the selected rows'
          "
          @click="remove"
        >
          <span class="clipped">Remove {{ selected.words }}</span>
        </button>
        <button
          class="link"
          title="Add a row. Pasting a block from a spreadsheet adds rows too."
          @click="add"
        >
          Add
        </button>
      </template>
    </header>
    <DataGrid
      ref="grid"
      v-bind="{ columns, cell, readonly }"
      :label="title"
      :row-count="rows.length"
      @write="(corner, block) => edit((draft) => writeRows(draft, columns, corner, block))"
    >
      <template #header="{ column }">
        <ActionMenu
          v-if="columns[column].parameter && !readonly"
          class="parameter"
          :items="columnActions(columns[column].parameter)"
          @choose="edit($event.change)"
        >
          <ChevronDown /><span class="clipped">{{ columns[column].title }}</span>
          <template #item="{ item }">{{ item.label }}</template>
        </ActionMenu>
      </template>
      <template #lead="{ row }"><span class="swatch" :style="{ background: colourOf(row) }" /></template>
    </DataGrid>
    <MistakeList :mistakes="mistakesAt(key)" />
  </section>
</template>

<style scoped>
.rows {
  gap: 4px;
}

.remove {
  max-width: 50%;
}

/* Removing acts on the selection, so it is offered only while the user is at the table. */
.rows:not(:focus-within) .remove {
  visibility: hidden;
}

.parameter {
  gap: 2px;
  max-width: 100%;
}

.parameter svg {
  width: 11px;
  opacity: 0.6;
}
</style>
