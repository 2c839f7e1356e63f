<script setup lang="ts">
import { computed } from 'vue'
import { METHOD_LIST } from '../../src/methods/list.ts'
import { DEFAULT_TOLERANCE } from '../../src/methods/method.ts'
import { DEFAULT_MAX_ITERATIONS, METHODS } from '../../src/methods/settings.ts'
import type { SettingKey } from '../../src/methods/solvable.ts'
import { useNavigation } from '../app/navigation.ts'
import CompareMethods from '../compare/CompareMethods.vue'
import PresetChoice from '../paper/PresetChoice.vue'
import FoldedSection from '../ui/FoldedSection.vue'
import MistakeList from '../ui/MistakeList.vue'
import ValueInput from '../ui/ValueInput.vue'
import { counted, typedText } from '../ui/text.ts'
import { useEditor } from './editor.ts'
import { assign, readAmount, readAmounts } from './edits/amounts.ts'
import { applyPreset } from './methods.ts'

const FIELDS: { key: SettingKey; label: string; byDefault: string; list?: true; common?: true }[] = [
  { key: 'step', label: 'Step λ', byDefault: 'automatic' },
  { key: 'alpha', label: 'Constant α', byDefault: 'automatic' },
  { key: 'start', label: 'Start', byDefault: 'automatic, or such as 10, 20', list: true, common: true },
  { key: 'anchor', label: 'First anchor z⁰', byDefault: 'the start', list: true },
  { key: 'tolerance', label: 'Tolerance', byDefault: String(DEFAULT_TOLERANCE), common: true },
  { key: 'maxIterations', label: 'Iteration limit', byDefault: String(DEFAULT_MAX_ITERATIONS), common: true },
  { key: 'timeLimit', label: 'Time limit, seconds', byDefault: 'none', common: true },
]

const { model, settings, readonly, mistakesAt, edit } = useEditor()

const navigation = useNavigation()

const method = computed(() => settings.value.method ?? 'auto')
const words = computed(() => METHOD_LIST[method.value])
const isSet = (key: SettingKey) => settings.value[key] !== undefined
// A setting that has a value stays in sight under every method.
const fields = computed(() =>
  FIELDS.filter(({ key, common }) => common ?? (words.value.takes.includes(key) || isSet(key))).map(
    (field) => ({ ...field, ...words.value.fields?.[field.key] }),
  ),
)

const summary = computed(() => {
  const changed = FIELDS.filter(({ key }) => isSet(key)).length
  return changed ? `${words.value.label}, ${counted(changed, 'setting')}` : words.value.label
})

const set = (key: string, value: unknown) => edit((_, draft) => assign(draft, key, value), `solver,${key}`)
const choose = (name: string) => set('method', name === 'auto' ? '' : name)
</script>

<template>
  <FoldedSection title="Method" :summary="summary" :alarmed="mistakesAt('solver').length > 0">
    <select
      class="field"
      aria-label="Method"
      :value="method"
      :disabled="readonly"
      @change="choose(typedText($event))"
    >
      <option v-for="name in METHODS" :key="name" :value="name">{{ METHOD_LIST[name].label }}</option>
    </select>
    <p class="muted">{{ words.help }}</p>
    <MistakeList :mistakes="mistakesAt('solver', 'method')" in-place />
    <PresetChoice
      v-if="method === 'paper'"
      :settings="settings"
      :disabled="readonly"
      @choose="(chosen) => edit((_, draft) => applyPreset(draft, chosen))"
    />
    <template v-for="{ key, label, byDefault, list } in fields" :key="key">
      <label class="row">
        <span>{{ label }}</span>
        <ValueInput
          class="field"
          :value="settings[key]"
          :read="(text) => (list ? readAmounts(text) : readAmount(text))"
          :placeholder="byDefault"
          :readonly="readonly"
          :aria-invalid="mistakesAt('solver', key).length > 0"
          @edit="set(key, $event)"
        />
      </label>
      <MistakeList :mistakes="mistakesAt('solver', key)" in-place />
    </template>
    <div v-if="!readonly" class="tools row">
      <CompareMethods :of="{ model, settings }" />
      <button class="link" @click="navigation.analysis = 'assumptions'">Check the paper's assumptions</button>
    </div>
  </FoldedSection>
</template>

<style scoped>
.tools {
  flex-wrap: wrap;
}

label > span {
  width: 140px;
}

label > .field {
  flex: 1;
}
</style>
