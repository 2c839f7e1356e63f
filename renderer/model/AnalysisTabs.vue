<script setup lang="ts">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { computed, defineAsyncComponent, type Component } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import type { Mistake } from '../../src/input/mistake.ts'
import { useNavigation, type Analysis } from '../app/navigation.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import DraftResult from '../run/DraftResult.vue'

const TABS: Record<Analysis, { label: string; panel?: Component }> = {
  result: { label: 'Result' },
  point: { label: 'Test a point', panel: defineAsyncComponent(() => import('../equilibria/TestPoint.vue')) },
  equilibria: {
    label: 'All equilibria',
    panel: defineAsyncComponent(() => import('../equilibria/AllEquilibria.vue')),
  },
  sweep: { label: 'Sweep', panel: defineAsyncComponent(() => import('../sweep/SweepPanel.vue')) },
  merger: { label: 'Merger', panel: defineAsyncComponent(() => import('../merger/MergerPanel.vue')) },
  assumptions: {
    label: 'Assumptions',
    panel: defineAsyncComponent(() => import('../paper/AssumptionsPanel.vue')),
  },
}

const WITH_OWNERS: Analysis[] = ['equilibria', 'sweep', 'merger']
const WITHOUT_OWNERS: Analysis[] = ['point', 'sweep', 'assumptions']
/** These suit every model, and have a tab while they are open. */
const ON_REQUEST: Analysis[] = ['point', 'assumptions']

const { draft } = defineProps<{ draft: OpenDraft; mistakes: readonly Mistake[] }>()
const navigation = useNavigation()

const tabs = computed(() => {
  const asked = ON_REQUEST.filter((name) => name === navigation.analysis)
  const usual = kindOf(draft.present.model).hasOwners ? WITH_OWNERS : WITHOUT_OWNERS
  return [...new Set<Analysis>(['result', ...usual, ...asked])]
})
const chosen = computed({
  get: () => (tabs.value.includes(navigation.analysis) ? navigation.analysis : 'result'),
  set: (name) => (navigation.analysis = name),
})
</script>

<template>
  <TabsRoot v-model="chosen" class="analyses">
    <TabsList class="tabs" aria-label="Analyses">
      <TabsTrigger v-for="name in tabs" :key="name" class="tab" :value="name">{{
        TABS[name].label
      }}</TabsTrigger>
    </TabsList>
    <TabsContent :value="chosen" class="analyses" tabindex="-1">
      <component :is="TABS[chosen].panel" v-if="chosen !== 'result'" :draft="draft" />
      <DraftResult v-else :draft="draft" :mistakes="mistakes" />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.analyses {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 12px;
  outline: none;
}

.tabs {
  display: flex;
  flex-wrap: wrap;
  gap: 0 18px;
  margin-top: -8px;
  border-bottom: 1px solid var(--line);
}

.tab {
  margin-bottom: -1px;
  padding: 7px 0;
  border-bottom: 2px solid transparent;
  color: var(--muted);
}

.tab:hover,
.tab[data-state='active'] {
  color: inherit;
}

.tab[data-state='active'] {
  border-color: var(--accent);
}
</style>
