<script setup lang="ts">
import { FilePlus } from '@lucide/vue'
import { useActions } from '../app/actions.ts'
import { useDrafts } from '../drafts/drafts.ts'
import EmptyState from '../ui/EmptyState.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import DraftScreen from './DraftScreen.vue'

const drafts = useDrafts()
const actions = useActions()
</script>

<template>
  <DraftScreen v-if="drafts.current" :key="drafts.current.id" :draft="drafts.current" />
  <ScreenFrame v-else>
    <template #header><h1>Model</h1></template>
    <EmptyState :icon="FilePlus" title="No models">
      <p>Describe a market of your own, or begin from an example.</p>
      <div class="row">
        <button class="button primary" @click="actions.newMarket">New market</button>
        <button class="button" @click="actions.showExamples">Browse examples</button>
      </div>
    </EmptyState>
  </ScreenFrame>
</template>
