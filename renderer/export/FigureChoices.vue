<script setup lang="ts">
import { PopoverClose } from 'reka-ui'
import { computed, reactive, watch } from 'vue'
import { formatCount } from '../ui/text.ts'
import { objectionTo, pixelsOf, UNITS_PER_INCH } from './figure.ts'
import { figureChoices, figureSize } from './preferences.ts'

defineEmits<{ save: [] }>()

/** As typed. Only a size that can be drawn is remembered. */
const size = reactive(figureSize())
const objection = computed(() => objectionTo(size))
const pixels = computed(() => Object.values(pixelsOf(size)).map(formatCount).join(' × '))

watch(size, () => {
  if (!objection.value) figureChoices.value = { ...size }
})

watch(
  () => UNITS_PER_INCH[size.unit],
  (now, before) => {
    for (const side of ['width', 'height'] as const)
      size[side] = Number(((size[side] * now) / before).toFixed(2))
  },
)
</script>

<template>
  <div class="choices stack">
    <h3>Every image</h3>
    <label class="row">Width <input v-model="size.width" class="field" type="number" step="any" /></label>
    <label class="row">Height <input v-model="size.height" class="field" type="number" step="any" /></label>
    <label class="row">
      Unit
      <select v-model="size.unit" class="field">
        <option value="in">Inches</option>
        <option value="cm">Centimetres</option>
      </select>
    </label>
    <label class="row">
      Resolution (dpi) <input v-model="size.dotsPerInch" class="field" type="number" step="any" />
    </label>
    <p v-if="objection" class="objection" role="alert">{{ objection }}</p>
    <div class="row">
      <span v-if="!objection" class="muted">{{ pixels }} pixels</span>
      <PopoverClose
        class="button pushed"
        :disabled="Boolean(objection)"
        :title="objection"
        @click="$emit('save')"
      >
        Save PNG
      </PopoverClose>
    </div>
  </div>
</template>

<style scoped>
.objection {
  color: var(--bad);
}
</style>
