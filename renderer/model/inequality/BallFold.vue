<script setup lang="ts">
import { computed } from 'vue'
import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import FoldedSection from '../../ui/FoldedSection.vue'
import MistakeList from '../../ui/MistakeList.vue'
import ValueInput from '../../ui/ValueInput.vue'
import { useEditor } from '../editor.ts'
import { assign, readAmount, readAmounts } from '../edits/amounts.ts'
import { toBall } from './feasible-set.ts'

const FIELDS = [
  { key: 'radius', label: 'Radius', read: readAmount, placeholder: '?' },
  { key: 'center', label: 'Centre', read: readAmounts, placeholder: 'the origin, or such as 1, 2' },
] as const

const { model, readonly, mistakesAt, edit } = useEditor<InequalityModel>()

const ball = computed(() => model.value.ball)

const toggle = () => edit((draft) => (draft.ball ? delete draft.ball : toBall(draft)))
const set = (key: string, value: unknown) =>
  edit(
    ({ ball: edited = {} }) =>
      key === 'radius' ? Reflect.set(edited, key, value) : assign(edited, key, value),
    `ball,${key}`,
  )
</script>

<template>
  <FoldedSection
    v-if="!readonly || ball"
    title="Ball"
    :summary="ball ? `Radius ${ball.radius}` : 'None'"
    :alarmed="mistakesAt('ball').length > 0"
  >
    <label class="row">
      <input type="checkbox" :checked="Boolean(ball)" :disabled="readonly" @change="toggle" />
      K is a ball
    </label>
    <p v-if="!readonly" class="muted">
      It takes the place of each Min and Max, and needs costs of degree two at most.
    </p>
    <template v-for="{ key, label, read, placeholder } in ball ? FIELDS : []" :key="key">
      <label class="row">
        <span>{{ label }}</span>
        <ValueInput
          class="field"
          v-bind="{ placeholder, readonly }"
          :value="ball?.[key]"
          :read="(text) => read(text)"
          :aria-invalid="mistakesAt('ball', key).length > 0"
          @edit="set(key, $event)"
        />
      </label>
      <MistakeList :mistakes="mistakesAt('ball', key)" in-place />
    </template>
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
