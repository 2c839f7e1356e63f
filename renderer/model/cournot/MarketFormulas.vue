<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { COST_TEMPLATES, DEMAND_TEMPLATES } from '../../../src/games/cournot/templates.ts'
import { MOST_DRAWN } from '../../../src/report/largest.ts'
import { useAnswer } from '../../api.ts'
import ActionMenu from '../../ui/ActionMenu.vue'
import { colourOfRows } from '../../../src/report/palette.ts'
import { formatCount } from '../../ui/text.ts'
import TemplatedFormula from '../TemplatedFormula.vue'
import { latexOf } from '../equations.ts'
import { useEditor } from '../editor.ts'
import { assign } from '../edits/amounts.ts'
import { applyDemandTemplate, applyTemplate } from '../edits/templates.ts'
import FixedCost from './FixedCost.vue'
import { costKey, costSymbols, demandKey, demandSymbols } from './formulas.ts'
import { addCrossEffect, unrelatedTo } from './markets.ts'

const { model, edit } = useEditor<MarketModel>()
const { answer: preview, failure } = useAnswer('previewCurves', () => ({ model: model.value }))

const writeCost = (draft: MarketModel, formula: string) => assign(draft, costKey(draft), formula)

/** A template is a total cost, or says in its heading that it is not. */
function replaceCost(draft: MarketModel, formula: string): void {
  delete draft.marginalCost
  assign(draft, 'cost', formula)
}

const headingOf = ([name, argument]: [string, string]) => `${name}(${latexOf(argument)})`
const wantsFixedCost = ref(false)
const showsFixedCost = computed(() => wantsFixedCost.value || model.value.fixedCost !== undefined)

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
    :write="(draft, formula) => (draft.markets[index][demandKey(market)] = formula)"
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
    :heading="headingOf(costSymbols(model))"
    placeholder="Total cost of output q, or a marginal cost such as MC = 20"
    :formula="model[costKey(model)]"
    :path="[costKey(model)]"
    :templates="COST_TEMPLATES"
    :write="writeCost"
    :apply="(draft, template) => applyTemplate(draft, template, (formula) => replaceCost(draft, formula))"
    :series="failure ? [] : costSeries"
    :axes="['Output', 'Cost']"
    :legend="costLegend"
    of-rows
  >
    <template #tools>
      <button v-if="!showsFixedCost" class="link" @click="wantsFixedCost = true">Add a fixed cost</button>
    </template>
  </TemplatedFormula>
  <FixedCost v-if="showsFixedCost" @focusin="wantsFixedCost = true" />
</template>
