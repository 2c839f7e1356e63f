<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { computed } from 'vue'
import type { PriceModel, SystemName } from '../../../src/games/bertrand/schema.ts'
import type { Amount } from '../../../src/input/fields.ts'
import ActionMenu from '../../ui/ActionMenu.vue'
import MistakeList from '../../ui/MistakeList.vue'
import NumberSlider from '../../ui/NumberSlider.vue'
import TypesetMath from '../../ui/TypesetMath.vue'
import ValueInput from '../../ui/ValueInput.vue'
import FormulaField from '../FormulaField.vue'
import ParameterChips from '../ParameterChips.vue'
import { useEditor } from '../editor.ts'
import { assign, readAmount } from '../edits/amounts.ts'
import { chooseSystem, SYSTEMS, type Setting } from './systems.ts'

const NAMES = Object.keys(SYSTEMS) as SystemName[]

const { model, names, readonly, mistakesAt, edit } = useEditor<PriceModel>()
const demand = computed(() => model.value.demand)
const system = computed(() => SYSTEMS[demand.value.system])
const formula = computed(() => ('formula' in demand.value ? demand.value.formula : undefined))
const isTyped = computed(() => demand.value.system === 'formulas' || demand.value.system === 'identical')

/** Where every type of consumer has its own sensitivity, the common one is not read. */
const settings = computed(() => {
  const types = demand.value.system === 'logit' ? (demand.value.consumers ?? []) : []
  const isReplaced = types.length > 0 && types.every(({ priceSensitivity }) => priceSensitivity !== undefined)
  return system.value.settings.filter(({ key }) => key !== 'priceSensitivity' || !isReplaced)
})

const valueOf = ({ key }: Setting): Amount => (demand.value as Partial<Record<string, Amount>>)[key] ?? ''
const sliderValueOf = (setting: Setting) => (valueOf(setting) === '' ? setting.otherwise : valueOf(setting))
const set = (key: string, value: Amount | boolean) =>
  edit((draft) => assign(draft.demand, key, value), `demand,${key}`)
const setFormula = (text: string) =>
  edit(
    (draft) =>
      draft.demand.system === 'identical'
        ? (draft.demand.formula = text)
        : assign(draft.demand, 'formula', text),
    'demand,formula',
  )
</script>

<template>
  <section class="stack" aria-label="Demand">
    <header class="row">
      <h2>Demand</h2>
      <span v-if="readonly" class="muted pushed">{{ system.label }}</span>
      <ActionMenu
        v-else
        class="link pushed"
        title="Choose a demand system"
        :items="NAMES"
        @choose="(name) => edit((draft) => chooseSystem(draft, name))"
      >
        {{ system.label }} <ChevronDown />
        <template #item="{ item }">
          {{ SYSTEMS[item].label }} <span class="muted">{{ SYSTEMS[item].hint }}</span>
        </template>
      </ActionMenu>
    </header>
    <FormulaField
      v-if="isTyped"
      label="Demand formula"
      heading="q(p)"
      :placeholder="
        demand.system === 'identical'
          ? 'Sales, as a formula of the price p'
          : 'For products with no formula of their own'
      "
      :formula="formula"
      :path="['demand', 'formula']"
      @edit="setFormula"
    >
      <ParameterChips
        :parameters="names.in(formula).filter((name) => names.shared.includes(name))"
        :splittable="demand.system === 'formulas'"
      />
    </FormulaField>
    <TypesetMath v-for="latex in system.equations(demand)" :key="latex" :latex="`\\displaystyle ${latex}`" />
    <p class="hint">{{ system.legend }}</p>
    <div v-for="setting in settings" :key="setting.key" class="setting">
      <label class="row">
        <span class="title"
          >{{ setting.title }} <i>{{ setting.symbol }}</i></span
        >
        <ValueInput
          class="field"
          :aria-label="setting.title"
          :placeholder="String(setting.otherwise ?? '?')"
          :aria-invalid="mistakesAt('demand', setting.key).length > 0"
          :value="valueOf(setting)"
          :read="readAmount"
          :readonly="readonly"
          @edit="set(setting.key, $event)"
        />
      </label>
      <NumberSlider
        v-if="!readonly && typeof sliderValueOf(setting) === 'number'"
        :label="`${setting.title} slider`"
        :value="Number(sliderValueOf(setting))"
        :scale="setting.key === 'nesting' ? 'share' : undefined"
        @slide="set(setting.key, setting.key === 'nesting' ? Math.min($event, 0.99) : $event)"
      />
      <p class="hint">{{ setting.meaning }}</p>
    </div>
    <label v-if="demand.system === 'logit' || demand.system === 'ces'" class="row">
      <input
        type="checkbox"
        :checked="demand.outsideGood !== false"
        :disabled="readonly"
        @change="set('outsideGood', demand.outsideGood === false ? '' : false)"
      />
      Buyers may take none of the products
    </label>
    <MistakeList :mistakes="system.settings.flatMap(({ key }) => mistakesAt('demand', key))" />
  </section>
</template>

<style scoped>
.setting {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 0 12px;
  align-items: center;
}

.setting .hint {
  grid-column: 1 / -1;
}

.title {
  width: 130px;
}

.setting .field {
  min-width: 76px;
  max-width: 180px;
}
</style>
