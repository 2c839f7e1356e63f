<script setup lang="ts">
import { computed } from 'vue'
import FoldedSection from '../ui/FoldedSection.vue'
import MistakeList from '../ui/MistakeList.vue'
import ValueInput from '../ui/ValueInput.vue'
import { useEditor } from './editor.ts'
import { assign } from './edits/amounts.ts'

const FIELDS = [
  { key: 'money', label: 'Money', placeholder: 'such as € or $ million' },
  { key: 'quantity', label: 'Output', placeholder: 'such as t or MWh' },
] as const

const { model, readonly, mistakesAt, edit } = useEditor()
const summary = computed(() => FIELDS.flatMap(({ key }) => model.value.units?.[key] ?? []).join(', '))

const set = (key: string, unit: string) =>
  edit((draft) => {
    const units = { ...draft.units }
    assign(units, key, unit)
    assign(draft, 'units', Object.keys(units).length > 0 ? units : '')
  }, `units,${key}`)
</script>

<template>
  <FoldedSection
    v-if="!readonly || summary"
    title="Units"
    :summary="summary || 'None'"
    :alarmed="mistakesAt('units').length > 0"
  >
    <label v-for="{ key, label, placeholder } in FIELDS" :key="key" class="row">
      <span>{{ label }}</span>
      <ValueInput
        class="field"
        v-bind="{ placeholder, readonly }"
        :aria-label="`Unit of ${label.toLowerCase()}`"
        :value="model.units?.[key]"
        :read="(text) => text.trim()"
        @edit="set(key, $event)"
      />
    </label>
    <p class="hint">Tables, axes and exports show these. Nothing is converted.</p>
    <MistakeList :mistakes="mistakesAt('units')" />
  </FoldedSection>
</template>

<style scoped>
label > span {
  width: 60px;
}
label > .field {
  flex: 1;
}
</style>
