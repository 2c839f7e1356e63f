<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { columnTexts } from '../../src/report/cells.ts'
import type { Table } from '../../src/report/tables.ts'
import { tableWithUnits } from '../../src/report/units.ts'
import CsvChoices from '../export/CsvChoices.vue'
import ExportPopover from '../export/ExportPopover.vue'
import { csvFormat } from '../export/preferences.ts'
import ReportActions from '../export/ReportActions.vue'
import { useSubject } from '../report/subject.ts'
import { writeBlock } from './clipboard.ts'
import { saveFile } from './exports.ts'
import { useNotices } from './notices.ts'
import { useTableFit } from './table-fit.ts'
import { counted, formatCount } from './text.ts'

const PAGE = 50
const LONGEST_UNBROKEN = 30

const { table: bare, subject } = defineProps<{
  table: Table
  /** What the table belongs to, for the name of its file. */
  subject: string
}>()
/** `before` and `after` flank a row's first cell. `action` opens the row's run, from a column of its own. */
defineSlots<Partial<Record<'before' | 'after' | 'action', (props: { row: number }) => unknown>>>()

const { units } = useSubject()
const shown = computed(() => tableWithUnits(bare, units()))
const limit = ref(PAGE)
const rows = computed(() => shown.value.rows.slice(0, limit.value))
const columns = computed(() => {
  const texts = columnTexts({ ...bare, rows: rows.value })
  return shown.value.columns.map(({ title, kind }, i) => ({
    title,
    numeric: kind !== 'text',
    texts: texts[i],
  }))
})
const name = computed(() => `${subject} - ${bare.title}`)

const { overflows, isDense, parts } = useTableFit(
  useTemplateRef<HTMLElement>('scroller'),
  useTemplateRef<HTMLElement>('content'),
  () => bare.columns.length,
)

async function copy(): Promise<void> {
  const block = [shown.value.columns.map(({ title }) => title), ...shown.value.rows]
  await navigator.clipboard.writeText(writeBlock(block, csvFormat().decimal))
  useNotices().tell(`Copied ${counted(bare.rows.length, 'row')}`)
}

const exportCsv = () => saveFile('exportTable', { table: shown.value, suggestedName: name.value })
</script>

<template>
  <section class="card" :aria-label="table.title">
    <header class="row">
      <h2>{{ shown.title }}</h2>
      <button class="link pushed" title="Copy for a spreadsheet, with all digits" @click="copy">Copy</button>
      <button class="link" title="Save as a CSV file" @click="exportCsv">CSV</button>
      <ExportPopover>
        <ReportActions :report="{ subject, tables: [shown] }" :name="name" />
        <CsvChoices />
      </ExportPopover>
    </header>
    <div ref="scroller" class="scroller" :class="{ dense: isDense }" :tabindex="overflows ? 0 : undefined">
      <div ref="content" class="parts">
        <table v-for="(part, index) in parts" :key="index">
          <thead>
            <tr>
              <th v-if="$slots.action && index === 0" scope="col" class="action">Run</th>
              <th v-for="i in [0, ...part]" :key="i" scope="col" :class="{ numeric: columns[i].numeric }">
                {{ columns[i].title }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(_, row) in rows" :key="row">
              <td v-if="$slots.action && index === 0"><slot name="action" :row="row" /></td>
              <th scope="row" :class="{ numeric: columns[0].numeric }">
                <slot name="before" :row="row" />{{ columns[0].texts[row]
                }}<slot v-if="index === 0" name="after" :row="row" />
              </th>
              <td
                v-for="i in part"
                :key="i"
                :class="{
                  numeric: columns[i].numeric,
                  long: columns[i].texts[row].length > LONGEST_UNBROKEN,
                }"
              >
                {{ columns[i].texts[row] }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
    <p v-if="rows.length < table.rows.length" class="row muted">
      The first {{ formatCount(rows.length) }} of {{ counted(table.rows.length, 'row') }}. Exports give all.
      <button class="link" @click="limit *= 4">Show more</button>
    </p>
  </section>
</template>

<style scoped>
.card {
  padding-bottom: 6px;
}

.scroller {
  margin-top: 2px;
  overflow-x: auto;
}

/* Names wrap between their words, so that no figure is pushed out of sight. */
.long,
.dense tbody :is(th, td):not(.numeric) {
  white-space: normal;
}

.dense :is(th, td) {
  padding-inline: 4px;
}

.dense {
  font-size: 12px;
}

.dense .numeric + :not(.numeric) {
  padding-left: 12px;
}

.parts {
  min-width: min-content;
}

table + table {
  margin-top: 14px;
}

.action {
  width: 0;
}

td > :deep(.link) {
  margin: 0;
  padding: 0;
}

/* Text that starts where figures end would read as their unit. */
.numeric + :not(.numeric) {
  padding-left: 22px;
}

tr > :first-child {
  padding-left: 0;
}

tr > :last-child {
  padding-right: 2px;
}
</style>
