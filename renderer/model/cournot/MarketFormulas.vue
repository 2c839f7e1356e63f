<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed } from 'vue'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { COST_TEMPLATES, DEMAND_TEMPLATES } from '../../../src/games/cournot/templates.ts'
import { MOST_DRAWN } from '../../../src/report/largest.ts'
import { useAnswer } from '../../api.ts'
import ActionMenu from '../../ui/ActionMenu.vue'
import { colourOfRows } from '../../../src/report/palette.ts'
import { formatCount } from '../../ui/text.ts'
import TemplatedFormula from '../TemplatedFormula.vue'
import { useEditor } from '../editor.ts'
import { assign } from '../edits/amounts.ts'
import { applyDemandTemplate, applyTemplate } from '../edits/templates.ts'
import { addCrossEffect, unrelatedTo } from './markets.ts'

const { model, edit } = useEditor<MarketModel>()
const { answer: preview, failure } = useAnswer('previewCurves', () => ({ model: model.value }))

const writeCost = (draft: MarketModel, formula: string) => assign(draft, 'cost', formula)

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
    heading="P(Q)"
    placeholder="The price, as a formula of total output Q"
    :formula="market.price"
    :path="['markets', index, 'price']"
    :templates="DEMAND_TEMPLATES"
    :write="(draft, formula) => (draft.markets[index].price = formula)"
    :apply="(draft, template) => applyDemandTemplate(draft, index, template)"
    :series="failure ? [] : preview?.demand.filter(({ label }) => label === market.name)"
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
  <TemplatedFormula
    title="Cost"
    heading="C(q)"
    placeholder="Total cost of output q"
    :formula="model.cost"
    :path="['cost']"
    :templates="COST_TEMPLATES"
    :write="writeCost"
    :apply="(draft, template) => applyTemplate(draft, template, (formula) => writeCost(draft, formula))"
    :series="failure ? [] : costSeries"
    :axes="['Output', 'Cost']"
    :legend="costLegend"
    of-rows
  />
</template>
