<script setup lang="ts">
import { computed } from 'vue'
import type { Assessment } from '../../src/games/result.ts'
import { formatChange } from '../../src/report/numbers.ts'
import { figureText } from '../../src/report/tables.ts'
import { keyFigures, surplusNote } from '../../src/studies/solve/report.ts'
import KeyFigures from './KeyFigures.vue'

const { result, baseline } = defineProps<{ result: Assessment; baseline?: Assessment }>()

const before = computed(
  () => new Map(baseline ? keyFigures(baseline).map(({ label, value }) => [label, value]) : []),
)
const figures = computed(() =>
  keyFigures(result).map((figure) => ({
    label: figure.label,
    text: figureText(figure),
    change: baseline && formatChange(before.value.get(figure.label) ?? null, figure.value),
  })),
)
const note = computed(() => surplusNote(result))
</script>

<template>
  <KeyFigures :figures="figures">
    <p v-if="note" class="note hint">{{ note }}</p>
  </KeyFigures>
</template>

<style scoped>
.note {
  margin-top: 4px;
}
</style>
