<script setup lang="ts">
import { computed } from 'vue'
import type { DemandOf, PriceModel } from '../../../src/games/bertrand/schema.ts'
import type { Block } from '../../ui/clipboard.ts'
import FoldedSection from '../../ui/FoldedSection.vue'
import type { Position } from '../../ui/grid/grid.ts'
import { counted } from '../../ui/text.ts'
import ListTable from '../ListTable.vue'
import { useEditor } from '../editor.ts'
import { assign, readAmount, textOf } from '../edits/amounts.ts'
import { optionalColumn, writeBlock, type Column } from '../edits/sheet.ts'

type Consumer = NonNullable<DemandOf<'logit'>['consumers']>[number]

/** The table has a column of tastes for so many products. */
const MOST_TASTES = 60

const { model, readonly, mistakesAt, edit } = useEditor<PriceModel>()
const logitOf = ({ demand }: PriceModel) => demand as DemandOf<'logit'>

const types = computed(() =>
  (logitOf(model.value).consumers ?? []).map((type, t) => ({ name: `Type ${t + 1}`, ...type })),
)
const mistakes = computed(() =>
  mistakesAt('demand', 'consumers').map((mistake) => ({ ...mistake, path: mistake.path.slice(1) })),
)

const tasteFor = (product: string): Column<Consumer> => ({
  title: `Taste for ${product}`,
  kind: 'number',
  path: ['tastes', product],
  read: ({ tastes = {} }) => ({
    text: Object.hasOwn(tastes, product) ? textOf(tastes[product]) : '',
    placeholder: '0',
  }),
  write(type, text) {
    const others = Object.entries(type.tastes ?? {}).filter(([name]) => name !== product)
    const tastes = text.trim() ? [...others, [product, readAmount(text)] as const] : others
    assign(type, 'tastes', tastes.length > 0 ? Object.fromEntries(tastes) : '')
  },
})

const columns = computed((): Column<Consumer>[] => [
  optionalColumn('name', { title: 'Type', kind: 'name' }, ''),
  optionalColumn('weight', { title: 'Weight', kind: 'number' }, '1'),
  optionalColumn(
    'priceSensitivity',
    { title: 'Price sensitivity', kind: 'number' },
    textOf(logitOf(model.value).priceSensitivity) || '?',
  ),
  ...model.value.products.slice(0, MOST_TASTES).map(({ name }) => tasteFor(name)),
])

function grown(draft: PriceModel, count: number): Consumer[] {
  const demand = logitOf(draft)
  const consumers = (demand.consumers ??= [])
  const priceSensitivity = consumers.at(-1)?.priceSensitivity ?? demand.priceSensitivity ?? 1
  while (consumers.length < count) consumers.push({ weight: 1, priceSensitivity })
  return consumers
}

const write = (corner: Position, block: Block) =>
  edit((draft) => writeBlock((count) => grown(draft, count), columns.value, corner, block))

const add = {
  label: 'Add a type',
  hint: 'Types of consumer differ in how much they mind price, and in their tastes',
  perform: () => edit((draft) => grown(draft, Math.max(2, types.value.length + 1))),
}
const remove = {
  least: 0,
  perform: (first: number, count: number) =>
    edit((draft) => {
      const demand = logitOf(draft)
      const [gone] = demand.consumers?.splice(first, count) ?? []
      if (demand.consumers?.length) return
      delete demand.consumers
      demand.priceSensitivity ??= gone.priceSensitivity ?? 1
    }),
}
</script>

<template>
  <FoldedSection
    v-if="!readonly || types.length"
    title="Types of consumer"
    :summary="types.length ? counted(types.length, 'type') : 'All alike'"
    :alarmed="mistakes.length > 0"
  >
    <p class="hint">
      Each type has a weight w, a price sensitivity α, and a taste τ that adds to a product’s quality. Weights
      are scaled to sum to 1.
    </p>
    <ListTable
      v-bind="{ columns, mistakes, add, remove }"
      label="Types of consumer"
      :items="types"
      @write="write"
    />
  </FoldedSection>
</template>
