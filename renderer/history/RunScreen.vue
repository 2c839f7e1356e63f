<script setup lang="ts">
import { Pencil, RotateCw } from '@lucide/vue'
import type { StoredRun } from '../../src/history/actions/browse.ts'
import { useAnswer } from '../api.ts'
import { useActions } from '../app/actions.ts'
import CompareMethods from '../compare/CompareMethods.vue'
import { useDrafts } from '../drafts/drafts.ts'
import ModelEditor from '../model/ModelEditor.vue'
import RunView from '../run/RunView.vue'
import { useSolves } from '../run/solves.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { formatDuration } from '../ui/text.ts'
import EntryHeader from './EntryHeader.vue'
import EntryNote from './EntryNote.vue'
import RepeatButton from './RepeatButton.vue'
import { useRepeats } from './repeats.ts'
import { formatBytes } from './words.ts'

const { id } = defineProps<{ id: number }>()
const drafts = useDrafts()
const solves = useSolves()
const repeats = useRepeats()
const actions = useActions()
const { answer: run, failure } = useAnswer('openRun', () => ({ id }))

function reopen({ model, settings }: StoredRun): void {
  const draft = drafts.open({ model, settings })
  drafts.setLastRun(draft, id)
  solves.finished.delete(draft)
  actions.showModel()
}
</script>

<template>
  <ScreenFrame :subject="run && { ...run, version: run.versions.app }">
    <template #header>
      <EntryHeader :id="id">
        <CompareMethods :of="id" />
        <RepeatButton
          kind="rerun"
          title="Solve it again, and check that the iterates are the same"
          @start="repeats.rerun(id)"
          ><RotateCw /> Rerun</RepeatButton
        >
        <button
          v-if="run"
          class="button primary"
          title="Edit this run's model and settings as a draft"
          @click="reopen(run)"
        >
          <Pencil /> Reopen model
        </button>
      </EntryHeader>
    </template>
    <template #side>
      <template v-if="run">
        <ModelEditor :key="run.id" :inputs="run" />
        <FoldedSection title="Record" :summary="`Version ${run.versions.app}`">
          <dl class="facts">
            <dt>Version</dt>
            <dd>{{ run.versions.app }}</dd>
            <dt>Runtime</dt>
            <dd>{{ run.versions.runtime }}</dd>
            <dt>Platform</dt>
            <dd>{{ run.versions.platform }}</dd>
            <dt>Time taken</dt>
            <dd>{{ run.seconds === null ? 'Unknown' : formatDuration(run.seconds) }}</dd>
            <dt>Space taken</dt>
            <dd>{{ formatBytes(run.bytes) }}</dd>
          </dl>
        </FoldedSection>
      </template>
    </template>
    <EntryNote :id="id" />
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <RunView v-else-if="run" :key="run.id" :run="run" />
  </ScreenFrame>
</template>
