<script setup lang="ts">
import { computed } from 'vue'
import type { Settings } from '../../src/methods/settings.ts'
import { PRESETS, settingsOf } from '../../src/studies/paper/report/presets.ts'
import { typedText } from '../ui/text.ts'

const CHOICES: { label: string; settings: Settings }[] = [
  { label: 'Algorithm 1, with α = 2L/φ', settings: {} },
  ...PRESETS.map((preset) => ({
    label: `Tables ${preset.tables.join(' and ')}: ${preset.formulas}`,
    settings: settingsOf(preset),
  })),
]

const { settings } = defineProps<{ settings: Settings }>()
defineEmits<{ choose: [settings: Settings] }>()

const chosen = computed(() =>
  CHOICES.findIndex(({ settings: { step, alpha } }) => step === settings.step && alpha === settings.alpha),
)
</script>

<template>
  <select
    class="field"
    aria-label="Preset"
    :value="chosen"
    @change="$emit('choose', CHOICES[Number(typedText($event))].settings)"
  >
    <option v-if="chosen < 0" :value="-1" disabled>Your own λ and α</option>
    <option v-for="({ label }, index) in CHOICES" :key="label" :value="index">{{ label }}</option>
  </select>
</template>
