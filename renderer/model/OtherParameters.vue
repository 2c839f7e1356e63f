<script setup lang="ts">
import { computed } from 'vue'
import { useEditor } from './editor.ts'
import ParameterChips from './ParameterChips.vue'

const { model, names } = useEditor()

/** The shared parameters that stand under no formula of their own. */
const parameters = computed(() => {
  const { value } = model
  const formulas =
    value.kind === 'market'
      ? [value.cost, ...value.markets.map(({ price }) => price)]
      : value.kind === 'bertrand'
        ? [
            value.cost,
            value.marginalCost,
            value.fixedCost,
            'formula' in value.demand ? value.demand.formula : undefined,
          ]
        : []
  const shown = formulas.flatMap(names.value.in)
  return names.value.shared.filter((name) => !shown.includes(name))
})
</script>

<template>
  <section v-if="parameters.length" class="stack" aria-label="Parameters">
    <h2>Parameters</h2>
    <ParameterChips :parameters="parameters" />
  </section>
</template>
