<script setup lang="ts">
import { Scale } from '@lucide/vue'
import { computedAsync, refDebounced } from '@vueuse/core'
import { computed } from 'vue'
import type { Mistake } from '../../src/input/mistake.ts'
import { call } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts, type OpenDraft } from '../drafts/drafts.ts'
import EmptyState from '../ui/EmptyState.vue'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import { useNotices } from '../ui/notices.ts'
import { REST_MS } from '../ui/slider-range.ts'
import { useLiveResult } from './live.ts'
import LiveProgress from './LiveProgress.vue'
import RunView from './RunView.vue'
import { matches, type ShownRun } from './shown-run.ts'
import { useSolves } from './solves.ts'

const { draft, mistakes } = defineProps<{ draft: OpenDraft; mistakes: readonly Mistake[] }>()
const drafts = useDrafts()
const solves = useSolves()
const navigation = useNavigation()

const solving = computed(() => solves.live.get(draft.id))
const finished = computed(() => solves.finished.get(draft.id))

/** The run of an earlier launch, or one whose process died. */
const storedId = computed<number | null>((before = null) => {
  if (solving.value) return before
  return finished.value ? null : draft.lastRunId
})
const stored = computedAsync(
  async () => (storedId.value === null ? undefined : call('openRun', { id: storedId.value })),
  undefined,
  { onError: useNotices().fail },
)

const kept = computed(() => finished.value ?? stored.value)
// From the store, which has an edit before this view is given it.
const inputs = computed(() => (drafts.all.find(({ id }) => id === draft.id) ?? draft).present)
const isKept = computed(() => kept.value !== undefined && matches(kept.value, inputs.value))
const live = useLiveResult(
  () => inputs.value,
  () => !isKept.value,
)
const { follows, failure, isBehind } = live

/** Until an edit has its answer, or while it has a mistake, the last result stays, so that the page does not jump. */
const run = computed<ShownRun | undefined>((before) => {
  if (isKept.value || !follows.value) return kept.value
  const isFirstAnswer = isBehind.value && !before?.isLive
  return isFirstAnswer || failure.value ? (before ?? kept.value) : (live.run.value ?? kept.value)
})

const refusal = computed(() => (isKept.value || !follows.value || isBehind.value ? undefined : failure.value))
const isWrong = computed(() => mistakes.length > 0 || refusal.value !== undefined)
const isOutdated = computed(() => isWrong.value || (!isKept.value && !follows.value))
// An answer that comes sooner causes no flicker.
const wasBehind = refDebounced(isBehind, REST_MS)
const isWaiting = computed(() => !isKept.value && isBehind.value && wasBehind.value)
</script>

<template>
  <MessageBar v-if="isWrong && !solving?.progress" tone="bad" aria-label="Mistakes" role="region">
    <div class="stack">
      <strong>This model cannot be solved as it stands.</strong>
      <MistakeList v-if="mistakes.length" :mistakes="mistakes" repeated />
      <template v-else>{{ refusal }}</template>
    </div>
  </MessageBar>
  <LiveProgress
    v-if="solving?.progress"
    :progress="solving.progress"
    :trail="solving.trail"
    :stopping="solving.stopping"
  />
  <template v-else-if="run">
    <MessageBar v-if="isOutdated && !isWrong" tone="neutral">
      <strong>This result no longer matches the model.</strong> It is too large or slow to follow each edit,
      so press Solve.
    </MessageBar>
    <RunView
      :run="run"
      :baseline="isKept || isOutdated ? undefined : kept"
      :is-unkept="!isKept"
      :is-outdated="isOutdated"
      :class="{ outdated: isOutdated || isWaiting }"
    >
      <button class="link" @click="navigation.analysis = 'point'">Test a point</button>
    </RunView>
  </template>
  <EmptyState v-else-if="storedId === null && !follows && !isWrong" :icon="Scale" title="Ready to solve">
    <p>
      This model is too large or slow to follow each edit. Press Solve. The answer is checked against every
      possible deviation, and kept in the history with all its iterates.
    </p>
    <button class="link" @click="navigation.analysis = 'point'">Test a point</button>
  </EmptyState>
</template>

<style scoped>
.outdated {
  filter: saturate(0.25);
  opacity: 0.7;
}
</style>
