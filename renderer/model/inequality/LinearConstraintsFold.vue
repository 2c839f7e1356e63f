<script setup lang="ts">
import { computed } from 'vue'
import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import FoldedSection from '../../ui/FoldedSection.vue'
import type { Block } from '../../ui/clipboard.ts'
import type { Position } from '../../ui/grid/grid.ts'
import ListTable from '../ListTable.vue'
import { useEditor } from '../editor.ts'
import { writeBlock } from '../edits/sheet.ts'
import { linearColumns, linearGrownTo, removeLinear } from './feasible-set.ts'

const { model, readonly, mistakesAt, edit } = useEditor<InequalityModel>()

const items = computed(() => model.value.constraints ?? [])
const columns = computed(() => linearColumns(model.value))
const mistakes = computed(() => mistakesAt('constraints'))

const add = {
  label: 'Add constraint',
  hint: 'Add a limit on a weighted sum of the variables',
  perform: () => edit((draft) => linearGrownTo(draft, items.value.length + 1)),
}
const remove = {
  least: 0,
  perform: (first: number, count: number) => edit((draft) => removeLinear(draft, first, count)),
}
const write = (corner: Position, block: Block) =>
  edit((draft) => writeBlock((count) => linearGrownTo(draft, count), columns.value, corner, block))
</script>

<template>
  <FoldedSection
    v-if="!readonly || items.length"
    title="Linear constraints"
    :summary="items.map(({ name }) => name).join(', ') || 'None'"
    :alarmed="mistakes.length > 0"
  >
    <p class="muted">Each row limits a weighted sum of the variables. For “at least”, change every sign.</p>
    <ListTable v-bind="{ items, columns, mistakes, add, remove }" label="Constraints" @write="write" />
  </FoldedSection>
</template>
