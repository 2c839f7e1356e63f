<script setup lang="ts" generic="Item extends { name: string }">
import { computed, nextTick, useTemplateRef } from 'vue'
import type { Mistake } from '../../src/input/mistake.ts'
import type { Block } from '../ui/clipboard.ts'
import DataGrid from '../ui/grid/DataGrid.vue'
import type { GridHandle, Position } from '../ui/grid/grid.ts'
import MistakeList from '../ui/MistakeList.vue'
import { counted } from '../ui/text.ts'
import CellSlider from './CellSlider.vue'
import { useEditor } from './editor.ts'
import type { Column } from './edits/sheet.ts'

const { items, columns, mistakes, add, remove } = defineProps<{
  label: string
  items: readonly Item[]
  columns: Column<Item>[]
  /** Those of the list, with paths from the model's root. */
  mistakes: readonly Mistake[]
  add?: { label: string; hint: string; perform: () => void }
  remove?: { least: number; perform: (first: number, count: number) => void }
}>()
defineEmits<{ write: [corner: Position, block: Block] }>()
defineSlots<{
  /** The heading. Without one, the tools stand under the table. */
  default?(): unknown
  tools?(): unknown
  header?(props: { column: number }): unknown
  lead?(props: { row: number }): unknown
}>()

const { readonly } = useEditor()
const grid = useTemplateRef<GridHandle>('grid')

const cell = (row: number, column: number) => ({
  ...columns[column].read(items[row]),
  mistake: mistakes.find(({ path }) =>
    [row, ...columns[column].path].every((key, depth) => path[depth + 1] === key),
  ),
})

const selected = computed(() => {
  const { top = 0, bottom = 0 } = grid.value?.range ?? {}
  const count = bottom - top + 1
  return { top, count, words: count === 1 ? items.at(top)?.name : counted(count, 'row') }
})
const isLast = computed(() => items.length - selected.value.count < (remove?.least ?? 0))

async function append(): Promise<void> {
  const row = items.length
  add?.perform()
  await nextTick()
  grid.value?.moveTo({ row, column: 0 })
}

function removeSelected(): void {
  const { top, count } = selected.value
  remove?.perform(top, count)
  grid.value?.moveTo({ row: top, column: 0 })
}
</script>

<template>
  <div class="list stack">
    <header class="row" :class="{ under: !$slots.default }">
      <slot />
      <div v-if="!readonly" class="tools row pushed">
        <button
          v-if="remove && items.length"
          class="remove link"
          :disabled="isLast"
          :title="isLast ? 'A model needs at least one' : 'Remove the selected rows'"
          @click="removeSelected"
        >
          <span class="clipped">Remove {{ selected.words }}</span>
        </button>
        <slot name="tools" />
        <button v-if="add" class="link" :title="add.hint" @click="append">{{ add.label }}</button>
      </div>
    </header>
    <DataGrid
      v-if="items.length"
      ref="grid"
      v-bind="{ label, columns, cell, readonly }"
      :row-count="items.length"
      @write="(corner, block) => $emit('write', corner, block)"
    >
      <template #header="{ column }"><slot name="header" :column="column" /></template>
      <template #lead="{ row }"><slot name="lead" :row="row" /></template>
    </DataGrid>
    <CellSlider
      v-if="!readonly"
      v-bind="{ items, columns }"
      :selected="{ row: selected.top, column: grid?.range.left ?? 0 }"
      @write="(corner, text) => $emit('write', corner, [[text]])"
    />
    <MistakeList :mistakes="mistakes" />
  </div>
</template>

<style scoped>
.list {
  gap: 4px;
}

.under {
  order: 1;
}

.remove {
  flex: 0 1 auto;
}

/* Removing acts on the selection, so it is offered only while the user is at the table. */
.list:not(:focus-within) .remove {
  visibility: hidden;
}
</style>
