<script setup lang="ts">
import { computed, ref } from 'vue'
import { COST_TEMPLATES } from '../../src/games/cournot/templates.ts'
import type { Series } from '../../src/report/plot.ts'
import FixedCost from './FixedCost.vue'
import TemplatedFormula from './TemplatedFormula.vue'
import { costKey, costSymbols, headingOf } from './cost-formulas.ts'
import { useEditor } from './editor.ts'
import { assign } from './edits/amounts.ts'
import { applyTemplate, type CostedModel } from './edits/templates.ts'

defineProps<{ series?: Series[]; legend?: string }>()
const { model } = useEditor<CostedModel>()

const writeCost = (draft: CostedModel, formula: string) => assign(draft, costKey(draft), formula)

/** A template is a total cost, or says in its heading that it is not. */
function replaceCost(draft: CostedModel, formula: string): void {
  delete draft.marginalCost
  assign(draft, 'cost', formula)
}

const wantsFixedCost = ref(false)
const showsFixedCost = computed(() => wantsFixedCost.value || model.value.fixedCost !== undefined)
</script>

<template>
  <TemplatedFormula
    title="Cost"
    :heading="headingOf(costSymbols(model))"
    placeholder="Total cost of output q, or a marginal cost such as MC = 20"
    :formula="model[costKey(model)]"
    :path="[costKey(model)]"
    :templates="COST_TEMPLATES"
    :write="writeCost"
    :apply="(draft, template) => applyTemplate(draft, template, (formula) => replaceCost(draft, formula))"
    :series="series"
    :axes="['Output', 'Cost']"
    :legend="legend"
    of-rows
  >
    <template #tools>
      <button v-if="!showsFixedCost" class="link" @click="wantsFixedCost = true">Add a fixed cost</button>
    </template>
  </TemplatedFormula>
  <FixedCost v-if="showsFixedCost" @focusin="wantsFixedCost = true" />
</template>
