<script setup lang="ts">
import { toValue } from 'vue'
import type { Table } from '../../src/report/tables.ts'
import { tableWithUnits } from '../../src/report/units.ts'
import { blocksOf, usesLetter, type Findings } from '../report/blocks.ts'
import PrintedReport from '../report/PrintedReport.vue'
import { useSubject } from '../report/subject.ts'
import { saveFile } from '../ui/exports.ts'
import ExportPopover from './ExportPopover.vue'
import { savePdf } from './print.ts'
import ReportActions from './ReportActions.vue'

/** Tables given as a function are made only when they are asked for. */
const props = defineProps<Omit<Findings, 'tables'> & { tables: Table[] | (() => Table[]) }>()

const screen = useSubject()
const labelled = (all: Table[] = []) => all.map((table) => tableWithUnits(table, screen.units()))
const blocks = () =>
  blocksOf(
    { ...props, tables: labelled(toValue(props.tables)), data: labelled(props.data) },
    screen.subject(),
    screen.figures(),
  )

async function saveWord(): Promise<void> {
  const report = blocks()
  const { wordOf } = await import('../report/word.ts')
  await saveFile('writeWord', { bytes: await wordOf(report), suggestedName: props.subject })
}

const savePrinted = () =>
  savePdf(props.subject, `size: ${usesLetter() ? 'letter' : 'A4'}; margin: 1in`, PrintedReport, {
    blocks: blocks(),
  })
</script>

<template>
  <div class="all row">
    <span class="muted" aria-hidden="true">Report</span>
    <button class="link" aria-label="Report as Word" title="Save a report for Word" @click="saveWord">
      Word
    </button>
    <button class="link" aria-label="Report as PDF" title="Save a report as a PDF" @click="savePrinted">
      PDF
    </button>
    <ExportPopover label="All tables" title="Every table here, as one Excel or LaTeX file">
      <ReportActions :report="{ subject, note, tables: labelled(toValue(tables)) }" :name="subject" />
    </ExportPopover>
  </div>
</template>

<style scoped>
.all {
  flex: none;
  white-space: nowrap;
}
</style>
