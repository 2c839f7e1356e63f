<script setup lang="ts">
import { Columns3, X } from '@lucide/vue'
import type { Amount } from '../../src/input/fields.ts'
import { displayName } from '../../src/maths/formula/typeset.ts'
import MistakeList from '../ui/MistakeList.vue'
import NumberSlider from '../ui/NumberSlider.vue'
import ValueInput from '../ui/ValueInput.vue'
import { useEditor } from './editor.ts'
import { readAmount } from './edits/amounts.ts'
import { includesName } from './edits/names.ts'
import { makeColumn, parameterOf, removeParameter, setParameter } from './edits/parameters.ts'

defineProps<{
  parameters: string[]
  /** Each may be turned into a column of the table. */
  splittable?: boolean
}>()

const { model, names, readonly, mistakesAt, edit } = useEditor()

const valueOf = (name: string) => parameterOf(model.value, name) ?? ''
const isWrong = (name: string) => valueOf(name) === '' || mistakesAt('parameters', name).length > 0
const set = (name: string, value: Amount) =>
  edit((draft) => setParameter(draft, name, value), `parameters,${name}`)
</script>

<template>
  <div v-if="parameters.length" class="chips row">
    <div v-for="name in parameters" :key="name" class="parameter row" :class="{ readonly }">
      <div class="chip field row" :class="{ wrong: isWrong(name) }">
        <label class="row">
          <span class="muted">{{ displayName(name) }} =</span>
          <ValueInput
            placeholder="?"
            :aria-label="`Parameter ${name}`"
            :aria-invalid="isWrong(name)"
            :value="valueOf(name)"
            :read="readAmount"
            :readonly="readonly"
            @edit="set(name, $event)"
          />
        </label>
        <template v-if="!readonly">
          <button
            v-if="!includesName(names.used, name)"
            class="muted"
            :title="`Remove ${name}, which no formula uses`"
            @click="edit((draft) => removeParameter(draft, name))"
          >
            <X />
          </button>
          <button
            v-else-if="splittable"
            class="muted"
            :title="`Give each row its own ${name}`"
            @click="edit((draft) => makeColumn(draft, name))"
          >
            <Columns3 />
          </button>
        </template>
      </div>
      <NumberSlider
        v-if="!readonly && typeof valueOf(name) === 'number'"
        :label="name"
        :value="Number(valueOf(name))"
        @slide="set(name, $event)"
      />
    </div>
  </div>
  <MistakeList :mistakes="parameters.flatMap((name) => mistakesAt('parameters', name))" />
</template>

<style scoped>
.chips {
  flex-wrap: wrap;
  gap: 6px 12px;
}

.chip,
label {
  gap: 5px;
  white-space: nowrap;
}

.chip:has(input:focus) {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}

.chip.wrong {
  border-color: var(--bad);
  background: var(--bad-wash);
}

.parameter:not(.readonly) {
  flex: 1 1 170px;
}

/* Wide enough for any value of its slider, which must not move under the hand. */
.chip {
  flex: 0 1 auto;
  justify-content: space-between;
}

.parameter > input {
  flex: 1 0 60px;
  width: 0;
}

.chip input {
  min-width: 6.5ch;
  outline: none;
}

.chip svg {
  width: 13px;
  height: 13px;
}
</style>
