<script setup lang="ts">
import { Play } from '@lucide/vue'
import { useIntervalFn } from '@vueuse/core'
import { computed, shallowRef, watch } from 'vue'
import { METHOD_LIST } from '../../src/methods/list.ts'
import { sizeOf } from '../../src/studies/sweep/design.ts'
import { isVerified } from '../../src/studies/sweep/report/data.ts'
import { designSentence, sweepSentence } from '../../src/studies/sweep/report/tables.ts'
import { useAnswer } from '../api.ts'
import MessageBar from '../ui/MessageBar.vue'
import SweepOutcomes from './SweepOutcomes.vue'
import SweepProgress from './SweepProgress.vue'
import { useSweeps } from './sweeps.ts'

/** Reading a study takes a core from solving it, so a large one is read less often. */
const refreshMs = (points: number) => 1500 + points / 4

const { id } = defineProps<{ id: number }>()
const sweeps = useSweeps()

const isLive = computed(() => sweeps.live.has(id))
const request = shallowRef({ id })
const { answer: study, failure } = useAnswer('openSweep', () => request.value)
const refresh = () => (request.value = { id })

watch(isLive, refresh)
// The command line may be running the study too.
useIntervalFn(
  () => {
    if (isLive.value || study.value?.stop === null) refresh()
  },
  () => refreshMs(study.value?.points.length ?? 0),
)

const state = computed(() => {
  if (!study.value) return undefined
  const { design, points, stop } = study.value
  const { headline, explanation } = sweepSentence(study.value)
  const complete = points.length === sizeOf(design)
  return {
    headline,
    design: `${designSentence(design)} Method: ${METHOD_LIST[study.value.settings.method ?? 'auto'].label}.`,
    explanation,
    tone: !points.every(isVerified)
      ? ('caution' as const)
      : complete
        ? ('good' as const)
        : ('neutral' as const),
    resumable: stop !== null && stop !== 'completed',
  }
})
</script>

<template>
  <SweepProgress :of="id" />
  <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
  <template v-if="study && state">
    <MessageBar v-if="!isLive" :tone="state.tone" role="status" aria-label="Verdict">
      <strong>{{ state.headline }}.</strong> {{ state.explanation }}
      <template #end>
        <button v-if="state.resumable" class="button primary" @click="sweeps.resume(id)">
          <Play /> Resume
        </button>
        <template v-else-if="study.stop === null">Still going on</template>
      </template>
    </MessageBar>
    <p class="muted">{{ state.design }}</p>
    <SweepOutcomes
      v-if="study.points.length"
      :id="id"
      :figures="study"
      :subject="study.model.name"
      :note="`${state.design} ${state.headline}. ${state.explanation}`.trim()"
    />
  </template>
</template>
