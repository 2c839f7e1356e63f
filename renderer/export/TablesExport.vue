<script setup lang="ts">
import type { Report } from '../../src/report/cells.ts'
import ExportPopover from './ExportPopover.vue'
import ReportActions from './ReportActions.vue'

defineProps<Report>()
</script>

<template>
  <ExportPopover label="Export all" title="Every table here, as one Excel or LaTeX file">
    <ReportActions :report="{ subject, note, tables }" :name="subject" />
  </ExportPopover>
</template>
