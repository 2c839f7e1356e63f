<script setup lang="ts">
import { FileSpreadsheet, FolderOpen, X } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { computed } from 'vue'
import { useNavigation } from '../app/navigation.ts'
import SampleLinks from '../start/SampleLinks.vue'
import EmptyState from '../ui/EmptyState.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { shortcut } from '../ui/text.ts'
import { type OpenTable, type Use, useTables } from './tables.ts'

const OTHER_USE = {
  import: { use: 'calibrate', label: 'Calibrate from it instead' },
  calibrate: { use: 'import', label: 'Import it as firms instead' },
} as const

const { use } = defineProps<{ use: Use; title: string }>()
defineSlots<{ default(props: { table: OpenTable }): unknown; advice(): unknown }>()

const tables = useTables()
const navigation = useNavigation()
const table = computed(() => tables.open[use])

function handOver({ name, source }: OpenTable): void {
  tables.load(OTHER_USE[use].use, name, source)
  tables.close(use)
  navigation.go({ screen: OTHER_USE[use].use })
}

useEventListener('paste', (event) => {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  // One line is a value for a field.
  if (!/[\r\n]/.test(text.trim())) return
  event.preventDefault()
  tables.load(use, 'Pasted table', text)
})
</script>

<template>
  <ScreenFrame>
    <template #header>
      <h1>{{ title }}</h1>
      <template v-if="table">
        <span class="muted clipped">{{ table.name }}</span>
        <button
          class="icon-button"
          aria-label="Close the table"
          title="Close the table"
          @click="tables.close(use)"
        >
          <X />
        </button>
        <span class="pushed" /><button class="link" @click="handOver(table)">
          {{ OTHER_USE[use].label }}
        </button>
        <button class="button" @click="tables.choose(use)"><FolderOpen /> Another file…</button>
      </template>
    </template>
    <slot v-if="table" :table="table" />
    <EmptyState v-else :icon="FileSpreadsheet" title="Start from a spreadsheet">
      <p><slot name="advice" /></p>
      <button class="button primary" @click="tables.choose(use)"><FolderOpen /> Choose a file…</button>
      <p>Or drop an xlsx, xls, ods or CSV file here, or paste cells with their headings ({{ shortcut('V') }}).</p>
      <SampleLinks v-if="use === 'calibrate'" />
    </EmptyState>
  </ScreenFrame>
</template>
