<script setup lang="ts">
import { computed, ref } from 'vue'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import FoldedSection from '../../ui/FoldedSection.vue'
import type { Block } from '../../ui/clipboard.ts'
import type { Position } from '../../ui/grid/grid.ts'
import ListTable from '../ListTable.vue'
import { useEditor } from '../editor.ts'
import { writeBlock } from '../edits/sheet.ts'
import { constraintColumns, constraintsGrownTo, isByMarket, removeConstraints } from './shared-constraints.ts'

const { model, readonly, mistakesAt, edit } = useEditor<MarketModel>()

const constraints = computed(() => model.value.constraints ?? [])
const wantsMarkets = ref(false)
const showsMarkets = computed(() => wantsMarkets.value || isByMarket(model.value))
const columns = computed(() => constraintColumns(model.value, showsMarkets.value))
const mistakes = computed(() => mistakesAt('constraints'))

const add = {
  label: 'Add constraint',
  hint: 'Add a quota or a cap that all firms share',
  perform: () => edit((draft) => constraintsGrownTo(draft, constraints.value.length + 1)),
}
const remove = {
  least: 0,
  perform: (first: number, count: number) => edit((draft) => removeConstraints(draft, first, count)),
}
const write = (corner: Position, block: Block) =>
  edit((draft) => writeBlock((count) => constraintsGrownTo(draft, count), columns.value, corner, block))
</script>

<template>
  <FoldedSection
    v-if="!readonly || constraints.length"
    title="Quotas and caps"
    :summary="constraints.map(({ name }) => name).join(', ') || 'None'"
    :alarmed="mistakes.length > 0"
  >
    <p class="hint">
      Over all firms, sales × “per unit” stay within the limit. For an emission cap, type a name such as e
      under “per unit”: it becomes a column of the firms.
    </p>
    <ListTable
      v-bind="{ columns, mistakes, add, remove }"
      label="Constraints"
      :items="constraints"
      @write="write"
    >
      <template #tools>
        <button
          v-if="model.markets.length > 1 && !showsMarkets"
          class="link"
          title="Give a coefficient for each market, as a power line needs"
          @click="wantsMarkets = true"
        >
          By market
        </button>
      </template>
    </ListTable>
  </FoldedSection>
</template>
