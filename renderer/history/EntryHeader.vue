<script setup lang="ts">
import { Share2, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import BackButton from '../app/BackButton.vue'
import { useNavigation } from '../app/navigation.ts'
import { formatDate } from '../ui/text.ts'
import { useHistoryAnswer } from './count.ts'
import { useEntryActions } from './entry-actions.ts'
import LabelsPopover from './LabelsPopover.vue'
import StarButton from './StarButton.vue'
import { endingWords, isStudy, STUDY_WORDS } from './words.ts'

const { id } = defineProps<{ id: number }>()
const navigation = useNavigation()
const actions = useEntryActions()
const { answer: entry } = useHistoryAnswer('openEntry', () => ({ id }))

const studyId = computed(() => entry.value?.studyId ?? null)

async function remove(): Promise<void> {
  await actions.remove([id])
  navigation.go({ screen: 'history' })
}
</script>

<template>
  <BackButton :otherwise="studyId === null ? undefined : { screen: 'study', id: studyId }" />
  <template v-if="entry">
    <h1 class="clipped" :title="entry.name">{{ entry.name }}</h1>
    <span class="details muted clipped">
      {{ isStudy(entry) ? STUDY_WORDS[entry.kind] : 'Run' }} {{ entry.id }} · {{ formatDate(entry.date) }}
      <span v-for="tag in entry.tags" :key="tag" class="badge neutral">{{ tag }}</span>
    </span>
    <span v-if="isStudy(entry) && endingWords(entry)" class="badge caution">{{ endingWords(entry) }}</span>
    <button v-if="entry.deleted" class="button" @click="actions.restore([id])">Restore from the bin</button>
    <div class="tools row">
      <template v-if="studyId === null">
        <StarButton :entry="entry" />
        <LabelsPopover :entry="entry" />
      </template>
      <button
        class="icon-button"
        aria-label="Share"
        title="Share as one file"
        @click="actions.share([id], entry.name)"
      >
        <Share2 />
      </button>
      <button
        v-if="studyId === null && !entry.deleted"
        class="icon-button"
        aria-label="Delete"
        title="Move to the bin"
        @click="remove"
      >
        <Trash2 />
      </button>
    </div>
    <slot />
  </template>
</template>

<style scoped>
.details {
  flex: 1 1 60px;
}

.details .badge {
  margin-left: 4px;
}

.tools {
  flex: none;
  gap: 2px;
}
</style>
