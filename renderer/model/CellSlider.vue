<script setup lang="ts" generic="Item extends { name: string }">
import { computed } from 'vue'
import type { Position } from '../ui/grid/grid.ts'
import NumberSlider from '../ui/NumberSlider.vue'
import { useEditor } from './editor.ts'
import { readAmount } from './edits/amounts.ts'
import type { Column } from './edits/sheet.ts'

const SCALES: Partial<Record<string, 'count' | 'share'>> = {
  copies: 'count',
  conduct: 'share',
  salesTax: 'share',
}

const { items, columns, selected } = defineProps<{
  items: readonly Item[]
  columns: Column<Item>[]
  selected: Position
}>()
const emit = defineEmits<{ write: [cell: Position, text: string] }>()

const { asOneStep } = useEditor()

/** An empty cell slides from the value that it stands for. */
function sliderAt({ row, column }: Position) {
  const [item, field] = [items.at(row), columns.at(column)]
  if (!item || field?.kind !== 'number') return []
  const { text, placeholder = '' } = field.read(item)
  const value = readAmount(text || placeholder)
  if (typeof value !== 'number') return []
  return [
    { row, column, value, label: `${field.title} of ${item.name}`, scale: SCALES[String(field.path.at(-1))] },
  ]
}

/** Of the selected cell, or else of the first number in its row. */
const slider = computed(() =>
  [selected.column, ...columns.keys()].flatMap((column) => sliderAt({ row: selected.row, column })).at(0),
)

function slide(value: number): void {
  if (!slider.value) return
  const { row, column, label } = slider.value
  asOneStep(label, () => emit('write', { row, column }, String(value)))
}
</script>

<template>
  <div v-if="slider" class="row" title="Select any number of the table to slide it">
    <span class="hint clipped" aria-hidden="true">{{ slider.label }}</span>
    <NumberSlider
      :key="slider.label"
      :label="slider.label"
      :value="slider.value"
      :scale="slider.scale"
      @slide="slide"
    />
  </div>
</template>

<style scoped>
.row {
  height: 24px;
  padding: 0 8px;
}
span {
  max-width: 50%;
}
input {
  flex: 1;
}
</style>
