<script setup lang="ts">
import { toValue } from 'vue'
import type { Report } from '../../src/report/cells.ts'
import type { Table } from '../../src/report/tables.ts'
import ExportPopover from './ExportPopover.vue'
import ReportActions from './ReportActions.vue'

/** Tables given as a function are made only when the menu opens. */
defineProps<Omit<Report, 'tables'> & { tables: Table[] | (() => Table[]) }>()
</script>

<template>
  <ExportPopover label="Export all" title="Every table here, as one Excel or LaTeX file">
    <ReportActions :report="{ subject, note, tables: toValue(tables) }" :name="subject" />
  </ExportPopover>
</template>
