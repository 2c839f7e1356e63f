<script setup lang="ts">
import { ArrowLeft, Pencil } from '@lucide/vue'
import type { StoredRun } from '../../src/jobs/history.ts'
import { useAnswer } from '../api.ts'
import { useActions } from '../app/actions.ts'
import { useDrafts } from '../drafts/drafts.ts'
import ModelEditor from '../model/ModelEditor.vue'
import RunView from '../run/RunView.vue'
import { useSolves } from '../run/solves.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { formatDate, formatDuration } from '../ui/text.ts'

const { id } = defineProps<{ id: number }>()
const drafts = useDrafts()
const solves = useSolves()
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
  <ScreenFrame>
    <template #header>
      <button
        class="back icon-button"
        aria-label="Back to the history"
        title="Back to the history"
        @click="actions.showHistory"
      >
        <ArrowLeft />
      </button>
      <template v-if="run">
        <h1 class="clipped">{{ run.name }}</h1>
        <span class="muted">Run {{ id }} · {{ formatDate(run.date) }} · read only</span>
        <button
          class="button primary pushed"
          title="Edit this run's model and settings as a draft"
          @click="reopen(run)"
        >
          <Pencil /> Reopen model
        </button>
      </template>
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
          </dl>
        </FoldedSection>
      </template>
    </template>
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <RunView v-else-if="run" :run="run" />
  </ScreenFrame>
</template>

<style scoped>
.back {
  margin-left: -7px;
}
</style>
