<script setup lang="ts">
import { kindOf } from '../../src/games/kinds.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import { typedText } from '../ui/text.ts'
import { provideEditor, type EditorProps } from './editor.ts'
import { assign } from './edits/amounts.ts'
import { editorOf } from './kinds.ts'
import MethodSettings from './MethodSettings.vue'
import MovesFold from './moves/MovesFold.vue'
import UnitsFold from './UnitsFold.vue'

const props = defineProps<EditorProps>()
const editor = provideEditor(props)
const { model, readonly } = editor

const setNotes = (notes: string) => editor.edit((draft) => assign(draft, 'notes', notes), 'notes')
</script>

<template>
  <div class="editor stack">
    <component :is="editorOf(model).sections">
      <MovesFold v-if="kindOf(model).hasOwners" />
      <UnitsFold />
      <MethodSettings />
      <FoldedSection v-if="!readonly || model.notes" title="Notes" :summary="model.notes ?? 'None'">
        <textarea
          class="field"
          aria-label="Notes"
          :value="model.notes"
          :readonly="readonly"
          @input="setNotes(typedText($event))"
        />
      </FoldedSection>
    </component>
  </div>
</template>

<style scoped>
.editor {
  gap: 20px;
}

textarea {
  height: 120px;
  padding: 6px 9px;
  resize: vertical;
}
</style>
