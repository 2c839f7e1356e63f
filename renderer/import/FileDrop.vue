<script setup lang="ts">
import { FileDown } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import { LIMITS } from '../../src/input/limits.ts'
import { call, messageOf } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { useNotices } from '../ui/notices.ts'
import { type Use, useTables } from './tables.ts'

const drafts = useDrafts()
const tables = useTables()
const notices = useNotices()
const navigation = useNavigation()
/** Each element under the pointer counts once. */
const depth = ref(0)

/** On a screen that reads tables it stays there. Elsewhere, one with sales is for calibration, and with prices too for a review. */
async function useOf(source: Uint8Array): Promise<Use> {
  const { screen } = navigation.place
  if (screen === 'import' || screen === 'calibrate' || screen === 'review') return screen
  const answer = await call('calibrateTable', { name: '', source, corrections: {}, facts: {} }).catch(
    () => null,
  )
  const roles = answer?.preview.columns.map(({ role }) => role) ?? []
  if (!roles.some((role) => ['quantity', 'share', 'revenue', 'revenueShare'].includes(role))) return 'import'
  return roles.includes('price') ? 'review' : 'calibrate'
}

async function open(file: File): Promise<void> {
  if (/\.oligo$/i.test(file.name))
    throw new Error('This file holds shared runs. Import it from the History screen.')
  if (file.size > LIMITS.file.bytes)
    throw new Error('This is too large for a table or a model. Choose another file.')
  const bytes = new Uint8Array(await file.arrayBuffer())
  if (/\.json$/i.test(file.name)) {
    drafts.open({ model: await call('openDroppedModel', { bytes }), settings: {} })
    navigation.go({ screen: 'model' })
  } else {
    const use = await useOf(bytes)
    tables.load(use, file.name, bytes)
    navigation.go({ screen: use })
  }
}

function onFiles(
  type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
  act?: (files: File[]) => unknown,
): void {
  useEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    act?.([...event.dataTransfer.files])
  })
}

onFiles('dragenter', () => depth.value++)
onFiles('dragover')
onFiles('dragleave', () => (depth.value = Math.max(0, depth.value - 1)))
onFiles('drop', (files) => {
  depth.value = 0
  if (files.length !== 1) notices.fail('Drop one file at a time.')
  else open(files[0]).catch((error: unknown) => notices.fail(`${files[0].name}: ${messageOf(error)}`))
})
</script>

<template>
  <div v-if="depth > 0" class="veil stack">
    <FileDown />
    <h2>Drop a table of firms, or a model file</h2>
  </div>
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 20;
  align-items: center;
  justify-content: center;
  border: 2px dashed var(--accent);
  border-radius: 14px;
  background: color-mix(in srgb, var(--accent-wash) 92%, transparent);
  color: var(--accent);
  inset: 10px;
  pointer-events: none;
}

.veil svg {
  width: 34px;
  height: 34px;
}

h2 {
  font-size: 17px;
}
</style>
