<script setup lang="ts">
import { ArrowLeft, History, Import, SearchX, Trash2 } from '@lucide/vue'
import { computed, watch } from 'vue'
import { call } from '../api.ts'
import { useSolves } from '../run/solves.ts'
import EmptyState from '../ui/EmptyState.vue'
import { saveFile } from '../ui/exports.ts'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { formatCount } from '../ui/text.ts'
import { PAGE, useBrowsing } from './browsing.ts'
import { useHistoryAnswer, useRunCount } from './count.ts'
import DiskUse from './DiskUse.vue'
import { useEntryActions } from './entry-actions.ts'
import EntryTable from './EntryTable.vue'
import HistoryFilters from './HistoryFilters.vue'
import { listingOf } from './listing.ts'
import TickedBar from './TickedBar.vue'
import { countedEntries } from './words.ts'

const actions = useEntryActions()
const browsing = useBrowsing()
const runCount = useRunCount()
const solves = useSolves()

browsing.inBin = false
const { answer: found, failure } = useHistoryAnswer('searchHistory', () => ({
  query: browsing.query,
  limit: browsing.limit,
}))
// A run that ends changes its row.
watch(() => solves.live.size, runCount.refresh)

const total = computed(() => (browsing.inBin ? (found.value?.overview.bin.count ?? 0) : runCount.count))
const matching = computed(() => found.value?.ids ?? [])

async function exportList(): Promise<void> {
  const all = await call('searchHistory', { query: browsing.query, limit: matching.value.length })
  await saveFile('exportTable', { table: listingOf(all?.entries ?? []), suggestedName: 'History' })
}
</script>

<template>
  <ScreenFrame>
    <template #header>
      <button
        v-if="browsing.inBin"
        class="icon-button"
        aria-label="Back to the history"
        title="Back to the history"
        @click="browsing.inBin = false"
      >
        <ArrowLeft />
      </button>
      <h1>{{ browsing.inBin ? 'Bin' : 'History' }}</h1>
      <span class="muted"
        >{{ browsing.isFiltered ? `${formatCount(matching.length)} of` : '' }}
        {{ countedEntries(total) }}</span
      >
      <button v-if="browsing.isFiltered" class="link" @click="browsing.clearFilters">Clear filters</button>
      <input
        v-model="browsing.filters.text"
        class="search field pushed"
        type="search"
        aria-label="Search"
        placeholder="Search names, models, tags and notes"
      />
      <button v-if="matching.length" class="button" title="Save this list as a CSV file" @click="exportList">
        CSV
      </button>
      <button class="button" title="Add the runs and studies of a shared file" @click="actions.importShared">
        <Import /> Import…
      </button>
    </template>
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <HistoryFilters v-if="found && (total > 0 || browsing.isFiltered)" :overview="found.overview" />
    <div v-if="found?.entries.length" class="list card">
      <EntryTable :entries="found.entries" :matching="matching" />
      <button v-if="found.entries.length < matching.length" class="more link" @click="browsing.limit += PAGE">
        Show more
      </button>
    </div>
    <template v-else-if="found !== undefined">
      <EmptyState v-if="browsing.isFiltered" :icon="SearchX" title="Nothing matches">
        <p>Try fewer words, or clear the filters.</p>
      </EmptyState>
      <EmptyState v-else-if="browsing.inBin" :icon="Trash2" title="The bin is empty" />
      <EmptyState v-else :icon="History" title="No runs yet">
        <p>Solve a model, and the run is kept here with its settings, its result and every iterate.</p>
      </EmptyState>
    </template>
    <template v-if="found">
      <TickedBar v-if="browsing.ticked.size" class="foot" :entries="found.entries" :matching="matching" />
      <DiskUse v-else class="foot" :overview="found.overview">
        <span v-if="!browsing.inBin && total > 1" class="muted pushed"
          >Tick runs or studies to compare, share or delete them.</span
        >
      </DiskUse>
    </template>
  </ScreenFrame>
</template>

<style scoped>
.search {
  width: 290px;
  height: 31px;
}

.list {
  min-height: 0;
  padding: 0 4px 0 0;
  overflow: auto;
}

.more {
  margin: 8px 12px;
}

.foot {
  flex: none;
  height: 31px;
  margin-top: auto;
}
</style>
