<script setup lang="ts">
import { ArchiveRestore, Columns3, Share2, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import type { Entry } from '../../src/history/actions/browse.ts'
import { useNavigation } from '../app/navigation.ts'
import CompareMethods from '../compare/CompareMethods.vue'
import { formatCount } from '../ui/text.ts'
import { useBrowsing } from './browsing.ts'
import { useEntryActions } from './entry-actions.ts'
import TagField from './TagField.vue'
import { isStudy } from './words.ts'

const { entries, matching } = defineProps<{ entries: Entry[]; matching: number[] }>()
const browsing = useBrowsing()
const navigation = useNavigation()
const actions = useEntryActions()

const ids = computed(() => [...browsing.ticked].sort((a, b) => a - b))
const shown = computed(() => entries.filter(({ id }) => browsing.ticked.has(id)))
const only = computed(() => (ids.value.length === 1 ? shown.value.at(0) : undefined))
const hidden = computed(() => ids.value.length - matching.filter((id) => browsing.ticked.has(id)).length)
const obstacle = computed(() =>
  ids.value.length < 2 && !shown.value.some(isStudy) ? 'Tick two runs, or a study.' : '',
)
</script>

<template>
  <div class="row" role="toolbar" aria-label="Ticked">
    <strong>{{ formatCount(ids.length) }} ticked</strong>
    <span v-if="hidden" class="muted">({{ formatCount(hidden) }} hidden by the filters)</span>
    <button class="link" @click="browsing.untickAll">Untick</button>
    <button v-if="browsing.inBin" class="button primary pushed" @click="actions.restore(ids)">
      <ArchiveRestore /> Restore
    </button>
    <template v-else>
      <TagField :ids="ids" class="pushed" />
      <button class="button" @click="actions.remove(ids)"><Trash2 /> Delete</button>
      <button
        class="button"
        title="Save as one file that another copy can import"
        @click="actions.share(ids, only?.name ?? 'Shared runs')"
      >
        <Share2 /> Share
      </button>
      <CompareMethods v-if="only && !isStudy(only)" :of="only.id" />
      <button
        class="button primary"
        :disabled="Boolean(obstacle)"
        :title="obstacle"
        @click="navigation.go({ screen: 'compare', ids })"
      >
        <Columns3 /> Compare
      </button>
    </template>
  </div>
</template>
