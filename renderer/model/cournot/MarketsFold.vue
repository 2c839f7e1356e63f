<script setup lang="ts">
import { computed } from 'vue'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import FoldedSection from '../../ui/FoldedSection.vue'
import { useNotices } from '../../ui/notices.ts'
import { counted } from '../../ui/text.ts'
import ListTable from '../ListTable.vue'
import { useEditor } from '../editor.ts'
import { addMarket, MARKET_COLUMNS, removeMarkets, writeMarkets } from './markets.ts'

const { model, readonly, mistakesAt, edit } = useEditor<MarketModel>()

const mistakes = computed(() =>
  mistakesAt('markets').filter(({ path }) => path[2] !== 'price' && path[2] !== 'demand'),
)
const isTaxed = computed(() => model.value.markets.some(({ unitTax, salesTax }) => unitTax || salesTax))
const summary = computed(
  () =>
    `${counted(model.value.markets.length, 'market')}, ${isTaxed.value ? 'with taxes or subsidies' : 'no taxes'}`,
)

const add = {
  label: 'Add market',
  hint: 'Add a region or a product, with a demand of its own',
  perform: () => edit(addMarket),
}
const remove = {
  least: 1,
  perform: (first: number, count: number) =>
    edit((draft) => {
      const lapsed = removeMarkets(draft, first, count)
      if (lapsed.length > 0) useNotices().tell(`Also removed, as it applied only there: ${lapsed.join(', ')}`)
    }),
}
</script>

<template>
  <FoldedSection
    v-if="!readonly || isTaxed"
    title="Markets and taxes"
    :summary="summary"
    :alarmed="mistakes.length > 0"
  >
    <p class="hint">
      A seller receives price / (1 + sales tax) − unit tax. A sales tax of 0.2 is 20%, and a negative tax is a
      subsidy. For a tariff, type a name such as t, and give each firm its own value.
    </p>
    <ListTable
      v-bind="{ mistakes, add, remove }"
      label="Markets"
      :items="model.markets"
      :columns="MARKET_COLUMNS"
      @write="(corner, block) => edit((draft) => writeMarkets(draft, corner, block))"
    />
  </FoldedSection>
</template>
