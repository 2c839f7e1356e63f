<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { DEMAND_TEMPLATES } from '../../../src/games/cournot/templates.ts'
import { MOST_DRAWN } from '../../../src/report/largest.ts'
import { useAnswer } from '../../api.ts'
import ActionMenu from '../../ui/ActionMenu.vue'
import { colourOfRows } from '../../../src/report/palette.ts'
import { REST_MS } from '../../ui/slider-range.ts'
import { formatCount } from '../../ui/text.ts'
import CostFormula from '../CostFormula.vue'
import TemplatedFormula from '../TemplatedFormula.vue'
import { headingOf } from '../cost-formulas.ts'
import { useEditor } from '../editor.ts'
import { applyDemandTemplate } from '../edits/templates.ts'
import { demandKey, demandSymbols } from './formulas.ts'
import { addCrossEffect, unrelatedTo } from './markets.ts'

const { model, edit } = useEditor<MarketModel>()
// The result comes first, so these small curves follow a slider only once it rests.
const rested = refDebounced(model, REST_MS)
const { answer: preview, failure } = useAnswer('previewCurves', () => ({ model: rested.value }))

const demandSeries = computed(() => preview.value?.demand.map((curve) => [curve]))
const costSeries = computed(() =>
  preview.value?.costs.map(({ row, ...curve }) => ({ ...curve, colour: colourOfRows(row) })),
)
const costLegend = computed(() => {
  const others = model.value.firms.length - MOST_DRAWN
  if (others <= 0 || failure.value) return undefined
  return `The ${MOST_DRAWN} cheapest firms, and in grey the mean of the other ${formatCount(others)}`
})
</script>

<template>
  <TemplatedFormula
    v-for="(market, index) in model.markets"
    :key="index"
    :title="model.markets.length > 1 ? `Demand: ${market.name}` : 'Demand'"
    :heading="headingOf(demandSymbols(market))"
    placeholder="The price at total output Q, or a demand such as Q = 500 - P"
    :formula="market[demandKey(market)]"
    :path="['markets', index, demandKey(market)]"
    :templates="DEMAND_TEMPLATES"
    :write="(draft: MarketModel, formula) => (draft.markets[index][demandKey(market)] = formula)"
    :apply="(draft, template) => applyDemandTemplate(draft, index, template)"
    :series="failure ? [] : (demandSeries?.[index] ?? [])"
    :axes="['Total output', 'Price']"
  >
    <template #tools>
      <ActionMenu
        v-if="unrelatedTo(model, index).length"
        class="link"
        title="Let each price depend on the other's total. A positive effect makes substitutes."
        :items="unrelatedTo(model, index)"
        @choose="(other) => edit((draft) => addCrossEffect(draft, index, other))"
      >
        Cross effect <ChevronDown />
        <template #item="{ item }">With {{ model.markets[item].name }}</template>
      </ActionMenu>
    </template>
  </TemplatedFormula>
  <CostFormula :series="failure ? [] : (costSeries ?? [])" :legend="costLegend" />
</template>
