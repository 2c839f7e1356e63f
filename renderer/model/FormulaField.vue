<script setup lang="ts">
import { computed } from 'vue'
import type { Amount } from '../../src/input/fields.ts'
import type { Path } from '../../src/input/mistake.ts'
import { typeset } from '../../src/maths/formula/typeset.ts'
import MarkedText from '../ui/MarkedText.vue'
import MistakeList from '../ui/MistakeList.vue'
import TypesetMath from '../ui/TypesetMath.vue'
import { typedText } from '../ui/text.ts'
import { useEditor } from './editor.ts'
import { textOf } from './edits/amounts.ts'
import { treeOf } from './edits/names.ts'

const { formula, path } = defineProps<{
  label: string
  /** The left side of the equation, in LaTeX. */
  heading: string
  formula: Amount | undefined
  path: Path
  placeholder?: string
}>()
defineEmits<{ edit: [formula: string] }>()

const { mistakesAt, readonly } = useEditor()
const text = computed(() => textOf(formula))
const mistakes = computed(() => mistakesAt(...path))
const excerpt = computed(
  () => mistakes.value.find((mistake) => mistake.excerpt?.text === text.value)?.excerpt,
)

/** While the formula is broken, its last good form stays, so that the page does not jump. */
const shown = computed<{ latex: string; current: boolean }>((before) => {
  const tree = treeOf(formula)
  return { latex: tree ? typeset(tree) : text.value ? (before?.latex ?? '') : '', current: tree !== null }
})
</script>

<template>
  <div class="formula">
    <div class="field underlay" aria-hidden="true">
      <MarkedText v-if="excerpt" v-bind="excerpt" />
      <span v-else v-text="text || ' '" />
    </div>
    <textarea
      class="field"
      rows="1"
      :value="text"
      :aria-label="label"
      :aria-invalid="mistakes.length > 0"
      :placeholder="placeholder"
      :readonly="readonly"
      @input="$emit('edit', typedText($event).replaceAll('\n', ' '))"
      @keydown.enter.prevent
    />
  </div>
  <MistakeList :mistakes="mistakes" in-place />
  <div class="equation row">
    <div class="stack">
      <TypesetMath
        v-if="shown.latex"
        class="typeset"
        :class="{ outdated: !shown.current }"
        :latex="`\\displaystyle ${heading} = ${shown.latex}`"
      />
      <slot />
    </div>
    <slot name="beside" />
  </div>
</template>

<style scoped>
.formula {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}

/* The underlay holds the same text, unseen. It sets the height, and marks the characters at fault. */
.field {
  grid-area: 1 / 1;
  height: auto;
  padding: 6px 10px;
  overflow: hidden;
  font: 12.5px/19px var(--mono);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  resize: none;
}

.underlay {
  color: transparent;
}

textarea {
  background: none;
}

.equation > .stack {
  flex: 1;
  gap: 4px;
}

.typeset {
  padding: 5px 2px;
  overflow: auto hidden;
  font-size: 13px;
}

.outdated {
  opacity: 0.35;
}
</style>
