<script setup lang="ts">
import { BookOpen, CircleHelp, FolderOpen, History, LayoutGrid, LoaderCircle, Plus, Sigma } from '@lucide/vue'
import { computed } from 'vue'
import { useDrafts } from '../drafts/drafts.ts'
import { useRunCount } from '../history/count.ts'
import { useSolves } from '../run/solves.ts'
import { formatCount } from '../ui/text.ts'
import { useActions } from './actions.ts'
import { useNavigation } from './navigation.ts'

const drafts = useDrafts()
const solves = useSolves()
const runCount = useRunCount()
const navigation = useNavigation()
const actions = useActions()

const sections = computed(() => [
  { label: 'Model', icon: Sigma, screens: ['model', 'import', 'calibrate'], show: actions.showModel },
  {
    label: 'History',
    icon: History,
    screens: ['history', 'run', 'study', 'compare'],
    show: actions.showHistory,
    count: runCount.count,
  },
  { label: 'Examples', icon: LayoutGrid, screens: ['examples'], show: actions.showExamples },
  { label: 'The paper', icon: BookOpen, screens: ['paper'], show: actions.showPaper },
  { label: 'Help', icon: CircleHelp, screens: ['help'], show: actions.showHelp },
])

function choose(id: string): void {
  drafts.currentId = id
  actions.showModel()
}
</script>

<template>
  <aside>
    <p class="brand clipped">Oligopoly Workbench</p>
    <nav aria-label="Screens">
      <button
        v-for="{ label, icon, screens, show, count } in sections"
        :key="label"
        class="entry"
        :aria-current="screens.includes(navigation.place.screen)"
        @click="show"
      >
        <component :is="icon" class="muted" /> {{ label }}
        <small v-if="count" class="muted pushed">{{ formatCount(count) }}</small>
      </button>
    </nav>
    <h2 class="muted">My models</h2>
    <nav class="models" aria-label="My models">
      <button
        v-for="{ id, present } in drafts.all"
        :key="id"
        class="entry"
        :title="present.model.name"
        :aria-current="navigation.place.screen === 'model' && id === drafts.current?.id"
        @click="choose(id)"
      >
        <span class="clipped">{{ present.model.name.trim() || 'Unnamed' }}</span>
        <LoaderCircle v-if="solves.live.get(id)?.progress" class="spinner pushed" />
      </button>
    </nav>
    <button
      class="entry muted"
      :aria-current="navigation.place.screen === 'start'"
      @click="actions.showStart"
    >
      <Plus /> New model
    </button>
    <button class="entry muted" @click="actions.openModel"><FolderOpen /> Open a file…</button>
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex-direction: column;
  padding: 0 8px 10px;
  border-right: 1px solid var(--line);
  background: var(--sidebar);
  user-select: none;
}

.brand {
  flex: none;
  padding-left: 10px;
  font-size: 14px;
  font-weight: 680;
  letter-spacing: -0.01em;
  line-height: 52px;
}

h2 {
  margin: 20px 10px 5px;
  font-size: 11px;
  letter-spacing: 0.04em;
  text-transform: uppercase;
}

.models {
  overflow-y: auto;
}

aside :deep(.entry) {
  display: flex;
  gap: 8px;
  width: 100%;
  height: 30px;
  margin-bottom: 2px;
  padding: 0 10px;
  outline-offset: -2px;
}

aside :deep(.entry:hover) {
  background: var(--hover);
}

aside .entry[aria-current='true'] {
  background: var(--surface);
  font-weight: 600;
  box-shadow: 0 1px 1px rgb(0 0 0 / 7%);
}

.spinner {
  color: var(--accent);
  animation: spin 1s linear infinite;
}

@keyframes spin {
  to {
    rotate: 1turn;
  }
}
</style>
