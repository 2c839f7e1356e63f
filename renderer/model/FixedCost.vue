<script setup lang="ts">
import FormulaField from './FormulaField.vue'
import ParameterChips from './ParameterChips.vue'
import { useEditor } from './editor.ts'
import { assign, readAmount } from './edits/amounts.ts'
import type { CostedModel } from './edits/templates.ts'

const { model, names, edit } = useEditor<CostedModel>()

function write(text: string): void {
  // "1." must stay as typed, or no decimal could follow.
  const amount = String(readAmount(text)) === text ? readAmount(text) : text
  edit((draft) => assign(draft, 'fixedCost', amount), 'fixedCost')
}
</script>

<template>
  <section class="stack" aria-label="Fixed cost">
    <h2>Fixed cost</h2>
    <FormulaField
      label="Fixed cost formula"
      heading="F"
      placeholder="Paid only by a firm that produces"
      :formula="model.fixedCost"
      :path="['fixedCost']"
      @edit="write"
    >
      <ParameterChips
        :parameters="names.in(model.fixedCost).filter((name) => names.shared.includes(name))"
        splittable
      />
    </FormulaField>
  </section>
</template>
