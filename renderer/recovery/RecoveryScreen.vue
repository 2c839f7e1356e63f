<script setup lang="ts">
import { ref } from 'vue'
import { call, messageOf, useAnswer } from '../api.ts'
import { useDrafts } from '../drafts/drafts.ts'
import MessageBar from '../ui/MessageBar.vue'
import { reloadAfter } from './recovery.ts'

const drafts = useDrafts()
const { answer: state } = useAnswer('checkHistory', () => ({}))
const busy = ref(false)
const failure = ref('')

async function restore(): Promise<void> {
  const opened = await call('restoreHistory', {})
  if (opened) reloadAfter(`Restored ${opened.fileName}.`, opened.value)
}

async function startAnew(): Promise<void> {
  reloadAfter('Started a new history.', await call('startNewHistory', {}))
}

const CHOICES = [
  {
    label: 'Restore a backup…',
    effect: 'Brings back the runs, studies and models of a file made with File, Back Up History.',
    perform: restore,
  },
  { label: 'Start a new history', effect: 'Begins with no runs and no models.', perform: startAnew },
]

async function choose(perform: () => Promise<void>): Promise<void> {
  if (busy.value) return
  busy.value = true
  failure.value = ''
  try {
    await drafts.flush()
    await perform()
  } catch (error) {
    failure.value = messageOf(error)
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <main>
    <section v-if="state" class="card stack" :aria-busy="busy">
      <h1>{{ state.fault ? 'Your history cannot be opened' : 'Replace the history' }}</h1>
      <MessageBar v-if="state.fault" tone="caution" role="alert">{{ state.fault }}</MessageBar>
      <p class="muted path">{{ state.file }}</p>
      <div class="choices">
        <template v-for="{ label, effect, perform } in CHOICES" :key="label">
          <button class="button" :aria-disabled="busy" @click="choose(perform)">{{ label }}</button>
          <p>{{ effect }}</p>
        </template>
      </div>
      <p class="muted">Either way the present file is kept, unchanged, under another name in its folder.</p>
      <MessageBar v-if="drafts.state === 'failed'" tone="caution">
        Your latest edits are not saved, and would be lost. To keep a model, choose File, then Save Model As.
      </MessageBar>
      <MessageBar v-if="failure" tone="bad" role="alert">{{ failure }}</MessageBar>
    </section>
  </main>
</template>

<style scoped>
main {
  display: grid;
  place-items: center;
  height: 100%;
  padding: 20px;
  overflow-y: auto;
}

section {
  gap: 14px;
  width: min(620px, 100%);
  padding: 24px 28px;
}

.path {
  overflow-wrap: anywhere;
  user-select: text;
}

.choices {
  display: grid;
  grid-template-columns: max-content 1fr;
  gap: 12px 16px;
  align-items: center;
}
</style>
