<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed, shallowRef, watch } from 'vue'
import { kindOf, type Model, rowsOf } from '../../src/games/kinds.ts'
import { useActions } from '../app/actions.ts'
import ActionMenu from '../ui/ActionMenu.vue'
import { colourOf } from '../../src/report/palette.ts'
import ListTable from './ListTable.vue'
import { useEditor } from './editor.ts'
import type { RowLayout } from './edits/columns.ts'
import { includesName } from './edits/names.ts'
import { makeShared, removeColumn } from './edits/parameters.ts'
import { growTo, removeRows } from './edits/rows.ts'

const { layout } = defineProps<{ layout: RowLayout }>()
const { model, names, readonly, mistakesAt, edit } = useEditor()
const { importFirms } = useActions()

const { hasOwners, rowList } = kindOf(model.value)
const { title } = layout
const rows = computed(() => rowsOf(model.value))
const mistakes = computed(() => mistakesAt(rowList).filter(({ path }) => path[2] !== 'sells'))

/** A column that has been shown stays, so that clearing its last cell does not move the others. */
const extras = shallowRef<string[]>([])
const show = (...keys: string[]) => (extras.value = [...new Set([...extras.value, ...keys])])
watch(model, (now) => show(...layout.extrasInUse(now)), { immediate: true })
const hidden = computed(() => layout.extras(model.value).filter(({ key }) => !extras.value.includes(key)))
const columns = computed(() => layout.columns(model.value, names.value, extras.value))

const add = {
  label: 'Add',
  hint: 'Add a row. Pasting a block from a spreadsheet adds rows too.',
  perform: () => edit((draft) => growTo(draft, rows.value.length + 1)),
}
const remove = {
  least: 1,
  perform: (first: number, count: number) => edit((draft) => removeRows(draft, first, count)),
}

function columnActions(name = '') {
  const share = { label: 'Use one value for all rows', change: (draft: Model) => makeShared(draft, name) }
  const drop = { label: 'Remove this unused column', change: (draft: Model) => removeColumn(draft, name) }
  return [includesName(names.value.used, name) ? share : drop]
}
</script>

<template>
  <section :aria-label="title">
    <ListTable
      v-bind="{ columns, mistakes, add, remove }"
      :label="title"
      :items="rows"
      @write="(corner, block) => edit((draft) => layout.write(draft, columns, corner, block))"
    >
      <h2>{{ title }}</h2>
      <template v-if="hasOwners" #tools>
        <ActionMenu v-if="hidden.length" class="link" :items="hidden" @choose="show($event.key)">
          Columns <ChevronDown />
          <template #item="{ item }">
            {{ item.title }} <span class="muted">{{ item.hint }}</span>
          </template>
        </ActionMenu>
        <button
          class="link"
          :title="`Read the ${title.toLowerCase()} from a CSV or Excel file`"
          @click="importFirms"
        >
          Import…
        </button>
      </template>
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
    </ListTable>
  </section>
</template>

<style scoped>
.parameter {
  gap: 2px;
  max-width: 100%;
}

.parameter svg {
  width: 11px;
  opacity: 0.6;
}
</style>
