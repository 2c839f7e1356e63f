<script setup lang="ts">
import { Waypoints } from '@lucide/vue'
import { computed } from 'vue'
import type { OpenDraft } from '../drafts/drafts.ts'
import { matches } from '../run/shown-run.ts'
import EmptyState from '../ui/EmptyState.vue'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import { formatCount } from '../ui/text.ts'
import EquilibriumList from './EquilibriumList.vue'
import { useSearches } from './searches.ts'

const STAGES = { exhaustive: 'Searching every choice of outputs', starts: 'Trying many starts' }
const MORE_STARTS = 5

const { draft } = defineProps<{ draft: OpenDraft }>()
const searches = useSearches()

const model = computed(() => draft.present.model)
const live = computed(() => searches.live.get(draft.id))
const study = computed(() => searches.finished.get(draft.id))
const mistakes = computed(() => {
  const refusal = searches.refused.get(draft.id)
  return refusal?.model === model.value ? refusal.mistakes : []
})
const outdated = computed(
  () =>
    study.value && !matches({ model: study.value.model, settings: {} }, { model: model.value, settings: {} }),
)

const search = (starts?: number) =>
  searches.start(draft.id, { model: model.value, ...(starts && { starts }) })
</script>

<template>
  <MessageBar v-if="mistakes.length" tone="bad" aria-label="Mistakes" role="region">
    <div class="stack">
      <strong>This model cannot be searched as it stands.</strong>
      <MistakeList :mistakes="mistakes" />
    </div>
  </MessageBar>
  <section v-if="live?.progress" class="card stack" aria-label="Search under way">
    <header class="row">
      <h2>{{ STAGES[live.progress.stage] }}</h2>
      <button class="button pushed" @click="searches.stop(draft.id)">Stop the search</button>
    </header>
    <progress :value="live.progress.share" aria-label="Progress" />
    <p class="muted">{{ formatCount(live.progress.found) }} found so far. Stopping keeps them.</p>
  </section>
  <template v-else-if="study">
    <MessageBar v-if="outdated" tone="neutral">
      <strong>This list no longer matches the draft.</strong>
      <template #end><button class="link" @click="search()">Search again</button></template>
    </MessageBar>
    <EquilibriumList :study="study" :class="{ outdated }">
      <template v-if="!outdated && !study.list.complete" #default>
        <button v-if="study.list.stopped" class="button" @click="search()">Search again</button>
        <button v-else-if="study.list.starts" class="button" @click="search(MORE_STARTS * study.list.starts)">
          Try {{ formatCount(MORE_STARTS * study.list.starts) }} starts
        </button>
      </template>
    </EquilibriumList>
  </template>
  <EmptyState v-else :icon="Waypoints" title="One equilibrium, several, or none?">
    <p>
      With fixed costs or economies of scale, any of these can happen. For one market of up to eight
      single-plant firms, the search proves that it has missed none. Otherwise it tries many starts.
    </p>
    <button class="button primary" @click="search()">Find all equilibria</button>
  </EmptyState>
</template>

<style scoped>
progress {
  width: 100%;
}

.outdated {
  filter: saturate(0.25);
  opacity: 0.7;
}
</style>
