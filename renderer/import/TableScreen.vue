<script setup lang="ts">
import { FileSpreadsheet, FolderOpen, X } from '@lucide/vue'
import { useEventListener } from '@vueuse/core'
import { computed } from 'vue'
import { useNavigation } from '../app/navigation.ts'
import { useFacts } from '../merger/facts.ts'
import SampleLinks from '../start/SampleLinks.vue'
import EmptyState from '../ui/EmptyState.vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { shortcut } from '../ui/text.ts'
import { type OpenTable, type Use, useTables } from './tables.ts'

const OTHER_USES: Record<Use, Partial<Record<Use, string>>> = {
  import: { calibrate: 'Calibrate from it instead' },
  calibrate: { review: 'Review a merger on it', import: 'Import it as firms instead' },
  review: { calibrate: 'Fit one model instead' },
}

const { use } = defineProps<{ use: Use; title: string }>()
defineSlots<{ default(props: { table: OpenTable }): unknown; advice(): unknown }>()

const tables = useTables()
const navigation = useNavigation()
const table = computed(() => tables.open[use])

function handOver({ name, source, corrections }: OpenTable, to: Use): void {
  // Calibration and review give columns the same roles.
  tables.load(to, name, source, use === 'import' || to === 'import' ? {} : corrections)
  if (use === 'review') useFacts().forms.competition = 'price'
  tables.close(use)
  navigation.go({ screen: to })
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
        <span class="pushed" />
        <button
          v-for="(label, other) in OTHER_USES[use]"
          :key="other"
          class="link"
          @click="handOver(table, other)"
        >
          {{ label }}
        </button>
        <button class="button" @click="tables.choose(use)"><FolderOpen /> Another file…</button>
      </template>
    </template>
    <slot v-if="table" :table="table" />
    <EmptyState v-else :icon="FileSpreadsheet" title="Start from a spreadsheet">
      <p><slot name="advice" /></p>
      <button class="button primary" @click="tables.choose(use)"><FolderOpen /> Choose a file…</button>
      <p>
        Or drop an xlsx, xls, ods or CSV file here, or paste cells with their headings ({{ shortcut('V') }}).
      </p>
      <SampleLinks v-if="use !== 'import'" />
    </EmptyState>
  </ScreenFrame>
</template>
