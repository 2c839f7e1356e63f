<script setup lang="ts">
import { useAnswer } from '../api.ts'
import EquilibriaStudy from '../equilibria/EquilibriaStudy.vue'
import EntryHeader from '../history/EntryHeader.vue'
import EntryNote from '../history/EntryNote.vue'
import MergerStudy from '../merger/MergerStudy.vue'
import PaperStudy from '../paper/PaperStudy.vue'
import SweepStudy from '../sweep/SweepStudy.vue'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'

const VIEWS = {
  sweep: SweepStudy,
  'monte-carlo': SweepStudy,
  paper: PaperStudy,
  merger: MergerStudy,
  equilibria: EquilibriaStudy,
}

const { id } = defineProps<{ id: number }>()
const { answer: study, failure } = useAnswer('openStudy', () => ({ id }))
</script>

<template>
  <ScreenFrame>
    <template #header><EntryHeader :id="id" /></template>
    <EntryNote :id="id" />
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <component :is="VIEWS[study.kind]" v-else-if="study" :id="study.id" :key="study.id" />
  </ScreenFrame>
</template>
