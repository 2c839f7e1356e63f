<script setup lang="ts">
import { computed, ref, useTemplateRef, type ComponentPublicInstance } from 'vue'
import type { ChartEntry } from '../../src/games/charts.ts'
import { useAnswer } from '../api.ts'
import ChartCard from '../charts/ChartCard.vue'
import ChartChoice from '../charts/ChartChoice.vue'
import { withGhost } from '../charts/ghost.ts'
import { chartsOf, type Solved } from './charts.ts'
import { useFollowed } from './in-sight.ts'

const props = defineProps<{ entry: ChartEntry; solved: Solved; baseline?: Solved }>()

const shown = useFollowed(useTemplateRef<ComponentPublicInstance>('card'), () => ({ ...props }))

const chosen = ref<string>()
const names = computed(() => shown.value.entry.choice?.names ?? [])
const choice = computed(() => {
  const index = chosen.value === undefined ? -1 : names.value.indexOf(chosen.value)
  return index < 0 ? (shown.value.entry.choice?.first ?? 0) : index
})

interface Wanted {
  entry: ChartEntry
  solved: Solved
  choice: number
}

function usePlot(wanted: () => Wanted | undefined) {
  // Each part apart, so that a request is made only when one of them has changed.
  const model = computed(() => wanted()?.solved.model)
  const point = computed(() => wanted()?.solved.result.point)
  const index = computed(() => wanted()?.choice ?? 0)
  const id = computed(() => (wanted()?.entry.plot ? undefined : wanted()?.entry.id))
  const { answer, failure } = useAnswer('drawChart', () =>
    model.value && point.value && id.value
      ? { model: model.value, point: point.value, id: id.value, choice: index.value }
      : undefined,
  )
  return { plot: computed(() => wanted() && (wanted()?.entry.plot?.(index.value) ?? answer.value)), failure }
}

/** The same chart of the baseline, if it has the market or the firm that is chosen. */
const earlier = computed((): Wanted | undefined => {
  const {
    entry: { id },
    baseline: solved,
  } = shown.value
  const entry = solved && chartsOf(solved).find((each) => each.id === id)
  const index = entry?.choice?.names.indexOf(names.value[choice.value]) ?? 0
  return entry && index >= 0 ? { entry, solved, choice: index } : undefined
})

const { plot: own, failure } = usePlot(() => ({ ...shown.value, choice: choice.value }))
const { plot: ghost } = usePlot(() => earlier.value)
const plot = computed(() => own.value && (ghost.value ? withGhost(own.value, ghost.value) : own.value))
</script>

<template>
  <ChartCard
    ref="card"
    :class="{ wide: entry.wide }"
    :title="entry.title"
    :subject="solved.model.name"
    :plot="plot"
    :failure="failure"
  >
    <ChartChoice
      v-if="entry.choice"
      captioned
      :label="entry.choice.label"
      :names="names"
      :index="choice"
      @choose="chosen = $event"
    />
  </ChartCard>
</template>
