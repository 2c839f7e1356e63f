<script setup lang="ts">
import { Scale } from '@lucide/vue'
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import type { Mistake } from '../../src/input/mistake.ts'
import { call } from '../api.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import EmptyState from '../ui/EmptyState.vue'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import { useNotices } from '../ui/notices.ts'
import LiveProgress from './LiveProgress.vue'
import RunView from './RunView.vue'
import { matches } from './shown-run.ts'
import { useSolves } from './solves.ts'

const { draft } = defineProps<{ draft: OpenDraft; mistakes: readonly Mistake[] }>()
const solves = useSolves()

const live = computed(() => solves.live.get(draft.id))
const finished = computed(() => solves.finished.get(draft.id))
/** The run of an earlier launch, or one whose process died. */
const storedId = computed<number | null>((before = null) => {
  if (live.value) return before
  return finished.value ? null : draft.lastRunId
})
const stored = computedAsync(
  async () => (storedId.value === null ? undefined : call('openRun', { id: storedId.value })),
  undefined,
  { onError: useNotices().fail },
)
const run = computed(() => finished.value ?? stored.value)
const outdated = computed(() => run.value && !matches(run.value, draft.present))
</script>

<template>
  <MessageBar
    v-if="solves.refused.has(draft.id) && mistakes.length"
    tone="bad"
    aria-label="Mistakes"
    role="region"
  >
    <div class="stack">
      <strong>This model cannot be solved as it stands.</strong>
      <MistakeList :mistakes="mistakes" />
    </div>
  </MessageBar>
  <LiveProgress
    v-if="live?.progress"
    :progress="live.progress"
    :trail="live.trail"
    :stopping="live.stopping"
  />
  <template v-else-if="run">
    <MessageBar v-if="outdated" tone="neutral">
      <strong>This result no longer matches the draft.</strong> Solve again to bring it up to date.
    </MessageBar>
    <RunView :run="run" :class="{ outdated }" />
  </template>
  <EmptyState v-else-if="storedId === null" :icon="Scale" title="Ready to solve">
    <p v-if="draft.present.model.notes">{{ draft.present.model.notes }}</p>
    <p>
      Press Solve. The answer is checked against every possible deviation, and kept in the history with all
      its iterates.
    </p>
  </EmptyState>
</template>

<style scoped>
.outdated {
  filter: saturate(0.25);
  opacity: 0.7;
}
</style>
