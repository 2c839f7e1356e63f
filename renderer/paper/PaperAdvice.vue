<script setup lang="ts">
import { Play } from '@lucide/vue'
import { computedAsync } from '@vueuse/core'
import type { Settings } from '../../src/methods/settings.ts'
import { call } from '../api.ts'
import { useActions } from '../app/actions.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { matches, type ShownRun } from '../run/shown-run.ts'
import { useNotices } from '../ui/notices.ts'

const { run } = defineProps<{ run: ShownRun }>()
const drafts = useDrafts()
const navigation = useNavigation()
const actions = useActions()

const advice = computedAsync(
  async () => {
    const of = run
    const { model, settings, result } = of
    if (result?.method !== 'paper' || result.verdict !== 'not-equilibrium') return undefined
    return { of, corrected: await call('correctedSettings', { model, settings, result }) }
  },
  undefined,
  { onError: useNotices().fail },
)

/** The draft in sight takes the settings, where Undo can reach them. Any other run becomes a draft. */
function correct(settings: Settings): void {
  const isInSight =
    navigation.place.screen === 'model' && drafts.current && matches(run, drafts.current.present)
  if (isInSight) drafts.edit((inputs) => (inputs.settings = settings))
  else drafts.open({ model: run.model, settings })
  actions.showModel()
  void actions.solve()
}
</script>

<template>
  <div v-if="advice?.of === run && advice.corrected" class="row">
    <button class="button primary" @click="correct(advice.corrected)"><Play /> Run with α = 1</button>
    <span class="muted">From the same start, to full precision. This run stays in the history.</span>
  </div>
</template>
