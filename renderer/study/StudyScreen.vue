<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import { call, useAnswer } from '../api.ts'
import EquilibriaStudy from '../equilibria/EquilibriaStudy.vue'
import EntryHeader from '../history/EntryHeader.vue'
import EntryNote from '../history/EntryNote.vue'
import MergerStudy from '../merger/MergerStudy.vue'
import PaperStudy from '../paper/PaperStudy.vue'
import { QUESTIONS } from '../report/questions.ts'
import type { Subject } from '../report/subject.ts'
import ReviewStudy from '../review/ReviewStudy.vue'
import SweepStudy from '../sweep/SweepStudy.vue'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'

const VIEWS = {
  sweep: SweepStudy,
  'monte-carlo': SweepStudy,
  paper: PaperStudy,
  merger: MergerStudy,
  review: ReviewStudy,
  equilibria: EquilibriaStudy,
}

const { id } = defineProps<{ id: number }>()
const { answer: study, failure } = useAnswer('openStudy', () => ({ id }))

/** The model of its definition, or else of its first run. The paper's experiments have many. */
const subject = computedAsync(async (): Promise<Subject | undefined> => {
  if (!study.value || study.value.kind === 'paper') return undefined
  const { model, settings } = (study.value.definition ?? {}) as Subject
  if (model) return { model, settings }
  const first = (await call('studyPoints', { id })).at(0)?.runId
  return first ? call('openRun', { id: first }) : undefined
})
</script>

<template>
  <ScreenFrame :subject="{ ...subject, question: study && QUESTIONS[study.kind] }">
    <template #header><EntryHeader :id="id" /></template>
    <EntryNote :id="id" />
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <component :is="VIEWS[study.kind]" v-else-if="study" :id="study.id" :key="study.id" />
  </ScreenFrame>
</template>
