<script setup lang="ts">
import { STUDY_WORDS } from '../history/words.ts'
import { useAnswer } from '../api.ts'
import MergerStudy from '../merger/MergerStudy.vue'
import PaperStudy from '../paper/PaperStudy.vue'
import SweepStudy from '../sweep/SweepStudy.vue'
import MessageBar from '../ui/MessageBar.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { formatDate } from '../ui/text.ts'
import EquilibriaStudy from '../equilibria/EquilibriaStudy.vue'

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
    <template #header>
      <template v-if="study">
        <h1 class="clipped">{{ study.name }}</h1>
        <span class="muted">{{ STUDY_WORDS[study.kind] }} {{ id }} · {{ formatDate(study.date) }}</span>
      </template>
    </template>
    <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
    <component :is="VIEWS[study.kind]" v-else-if="study" :id="study.id" :key="study.id" />
  </ScreenFrame>
</template>
