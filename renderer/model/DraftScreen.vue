<script setup lang="ts">
import { Download, Play, Redo2, Square, Trash2, Undo2 } from '@lucide/vue'
import { computed } from 'vue'
import type { Mistake } from '../../src/input/mistake.ts'
import { useAnswer } from '../api.ts'
import { useActions } from '../app/actions.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts, type OpenDraft } from '../drafts/drafts.ts'
import { QUESTIONS } from '../report/questions.ts'
import { useSolves } from '../run/solves.ts'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { shortcut, typedText } from '../ui/text.ts'
import AnalysisTabs from './AnalysisTabs.vue'
import ModelEditor from './ModelEditor.vue'

const SAVE_WORDS = { saved: 'Saved', saving: 'Saving…', failed: 'Not saved' }

const { draft } = defineProps<{ draft: OpenDraft }>()
const drafts = useDrafts()
const solves = useSolves()
const navigation = useNavigation()
const actions = useActions()

const inputs = computed(() => draft.present)
const { answer: found } = useAnswer('findMistakes', () => inputs.value)
// One empty list serves for all, so that an edit without a mistake does not draw the editor twice.
const NONE: readonly Mistake[] = []
const mistakes = computed(() => solves.refusalOf(draft) ?? (found.value?.length ? found.value : NONE))
const live = computed(() => solves.live.get(draft.id))

const tools = computed(() => [
  { label: 'Undo', icon: Undo2, perform: actions.undo, obstacle: draft.past.length ? '' : 'Nothing to undo' },
  {
    label: 'Redo',
    icon: Redo2,
    perform: actions.redo,
    obstacle: draft.future.length ? '' : 'Nothing to redo',
  },
  { label: 'Save as a model file', icon: Download, perform: actions.saveModel },
  { label: 'Delete model', icon: Trash2, perform: actions.deleteModel },
])

const rename = (name: string) => drafts.edit(({ model }) => (model.name = name), 'name')
</script>

<template>
  <ScreenFrame :subject="{ ...inputs, question: QUESTIONS[navigation.analysis] }">
    <template #header>
      <h1 class="name" :data-text="inputs.model.name || 'Name this model'">
        <input
          aria-label="Model name"
          placeholder="Name this model"
          size="1"
          :value="inputs.model.name"
          :aria-invalid="!inputs.model.name.trim()"
          @input="rename(typedText($event))"
        />
      </h1>
      <span :class="drafts.state === 'failed' ? 'badge bad' : 'muted'">{{ SAVE_WORDS[drafts.state] }}</span>
      <div class="tools pushed">
        <button
          v-for="{ label, icon, perform, obstacle } in tools"
          :key="label"
          class="icon-button"
          :aria-label="label"
          :title="obstacle || label"
          :disabled="Boolean(obstacle)"
          @click="perform"
        >
          <component :is="icon" />
        </button>
      </div>
      <button
        class="solve button"
        :class="{ primary: !live?.progress }"
        @click="live?.progress ? actions.stop() : actions.solve()"
      >
        <template v-if="live?.progress">
          <Square /> Stop <kbd aria-hidden="true">{{ shortcut('.') }}</kbd>
        </template>
        <template v-else>
          <Play /> Solve <kbd aria-hidden="true">{{ shortcut('↵') }}</kbd>
        </template>
      </button>
    </template>
    <template #side><ModelEditor :inputs="inputs" :mistakes="mistakes" :edit="drafts.edit" /></template>
    <AnalysisTabs :draft="draft" :mistakes="mistakes" />
  </ScreenFrame>
</template>

<style scoped>
/* The unseen copy of the name gives the input its width. */
.name {
  display: grid;
  min-width: 0;
  margin-left: -7px;
  overflow: hidden;
}

.name::after,
input {
  grid-area: 1 / 1;
  padding: 3px 7px;
  border-radius: 6px;
  outline-offset: -2px;
}

.name::after {
  content: attr(data-text);
  visibility: hidden;
  white-space: pre;
}

input:hover {
  background: var(--hover);
}

input[aria-invalid='true'] {
  background: var(--bad-wash);
}

.tools {
  display: flex;
  gap: 2px;
}

.solve {
  justify-content: center;
  width: 132px;
}
</style>
