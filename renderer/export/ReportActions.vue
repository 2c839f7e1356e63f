<script setup lang="ts">
import { PopoverClose } from 'reka-ui'
import type { Report } from '../../src/report/cells.ts'
import { latexOf } from '../../src/report/latex.ts'
import { saveFile } from '../ui/exports.ts'
import { useNotices } from '../ui/notices.ts'

const { report, name } = defineProps<{ report: Report; name: string }>()

const save = (verb: 'exportWorkbook' | 'exportLatex') => saveFile(verb, { ...report, suggestedName: name })

async function copyLatex(): Promise<void> {
  await navigator.clipboard.writeText(latexOf(report))
  useNotices().tell('Copied as LaTeX')
}
</script>

<template>
  <div>
    <PopoverClose class="action" @click="save('exportWorkbook')">Save as Excel workbook</PopoverClose>
    <PopoverClose class="action" @click="save('exportLatex')">Save as LaTeX</PopoverClose>
    <PopoverClose class="action" @click="copyLatex">Copy as LaTeX</PopoverClose>
  </div>
</template>

<style scoped>
.action {
  display: flex;
  width: 100%;
  padding: 6px 10px;
}

.action:hover {
  background: var(--accent-wash);
}
</style>
