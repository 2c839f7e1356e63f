<script setup lang="ts">
import { useEventListener, useLocalStorage } from '@vueuse/core'
import { computed, defineAsyncComponent, onMounted, ref, type Component } from 'vue'
import { call } from '../api.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { useRunCount } from '../history/count.ts'
import FileDrop from '../import/FileDrop.vue'
import ModelScreen from '../model/ModelScreen.vue'
import { tellOfReplacement } from '../recovery/recovery.ts'
import RecoveryScreen from '../recovery/RecoveryScreen.vue'
import StartScreen from '../start/StartScreen.vue'
import { settleEdits } from '../ui/grid/settle.ts'
import { useNotices } from '../ui/notices.ts'
import NoticeStack from '../ui/NoticeStack.vue'
import PaneDivider from '../ui/PaneDivider.vue'
import { useActions } from './actions.ts'
import { useNavigation, type Place } from './navigation.ts'
import SideBar from './SideBar.vue'

/** A launch loads only what it shows. */
const SCREENS: Record<Place['screen'], Component> = {
  start: StartScreen,
  model: ModelScreen,
  history: defineAsyncComponent(() => import('../history/HistoryScreen.vue')),
  run: defineAsyncComponent(() => import('../history/RunScreen.vue')),
  examples: defineAsyncComponent(() => import('../gallery/GalleryScreen.vue')),
  compare: defineAsyncComponent(() => import('../compare/CompareScreen.vue')),
  study: defineAsyncComponent(() => import('../study/StudyScreen.vue')),
  paper: defineAsyncComponent(() => import('../paper/PaperScreen.vue')),
  help: defineAsyncComponent(() => import('../help/HelpScreen.vue')),
  import: defineAsyncComponent(() => import('../import/ImportScreen.vue')),
  calibrate: defineAsyncComponent(() => import('../merger/CalibrateScreen.vue')),
  review: defineAsyncComponent(() => import('../review/ReviewScreen.vue')),
  recovery: RecoveryScreen,
}

const drafts = useDrafts()
const runCount = useRunCount()
const notices = useNotices()
const navigation = useNavigation()
const actions = useActions()
const sidebarWidth = useLocalStorage('sidebar-width', 0, { writeDefaults: false })
const ready = ref(false)
/** The history is damaged, foreign or newer. Nothing else is shown, so nothing tries to write to it. */
const refused = ref(false)

const shown = computed(() => {
  const { screen, ...props } = navigation.place
  return { screen: SCREENS[screen], props }
})

window.workbench.onClosing(() => {
  settleEdits()
  return drafts.flush()
})

// The command line may have added runs meanwhile.
useEventListener('focus', () => void (ready.value && runCount.refresh()))

onMounted(async () => {
  // Canvases do not redraw when a font arrives.
  const font = document.fonts.load("13px 'Inter Variable'", 'a⁻β')
  const state = await call('checkHistory', {}).catch(notices.fail)
  refused.value = Boolean(state?.fault)
  if (refused.value) return
  await Promise.all([drafts.load(), runCount.refresh(), font]).catch(notices.fail)
  ready.value = true
  tellOfReplacement()

  window.workbench.onCommand((command) => {
    settleEdits()
    void Promise.resolve().then(actions[command]).catch(notices.fail)
  })
})
</script>

<template>
  <div
    v-if="ready"
    class="app"
    :style="{ '--sidebar-width': sidebarWidth ? `${sidebarWidth}px` : undefined }"
  >
    <SideBar />
    <PaneDivider v-model="sidebarWidth" label="Width of the sidebar" :least="140" :most="280" />
    <component :is="shown.screen" v-bind="shown.props" />
  </div>
  <RecoveryScreen v-else-if="refused" />
  <FileDrop v-if="ready" />
  <NoticeStack />
</template>

<style scoped>
.app {
  display: grid;
  grid-template: 100% / var(--sidebar-width, clamp(188px, 14vw, 230px)) 0 minmax(0, 1fr);
  height: 100%;
}
</style>
