<script setup lang="ts">
import { computed, ref } from 'vue'
import { formatColumn, formatShare } from '../../src/report/numbers.ts'
import type { Table } from '../../src/report/tables.ts'
import { writeBlock } from './clipboard.ts'
import { saveFile } from './exports.ts'
import { useNotices } from './notices.ts'
import { counted, formatCount } from './text.ts'

const PAGE = 50

const { table, subject } = defineProps<{
  table: Table
  /** What the table belongs to, for the name of its file. */
  subject: string
}>()
defineSlots<{ before(props: { row: number }): unknown; after(props: { row: number }): unknown }>()

const limit = ref(PAGE)
const rows = computed(() => table.rows.slice(0, limit.value))
const columns = computed(() =>
  table.columns.map(({ title, kind }, column) => {
    const cells = rows.value.map((row) => row[column])
    const numbers = cells.map((cell) => (typeof cell === 'number' ? cell : null))
    if (kind === 'text') return { title, numeric: false, texts: cells }
    return {
      title,
      numeric: true,
      texts: kind === 'share' ? numbers.map(formatShare) : formatColumn(numbers),
    }
  }),
)

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(writeBlock([table.columns.map(({ title }) => title), ...table.rows]))
  useNotices().tell(`Copied ${counted(table.rows.length, 'row')}`)
}

const exportCsv = () => saveFile('exportTable', { table, suggestedName: `${subject} - ${table.title}` })
</script>

<template>
  <section class="card" :aria-label="table.title">
    <header class="row">
      <h2>{{ table.title }}</h2>
      <button class="link pushed" title="Copy for a spreadsheet, with all digits" @click="copy">Copy</button>
      <button class="link" title="Save as a CSV file" @click="exportCsv">CSV</button>
    </header>
    <div class="scroller">
      <table>
        <thead>
          <tr>
            <th v-for="{ title, numeric } in columns" :key="title" scope="col" :class="{ numeric }">
              {{ title }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(_, row) in rows" :key="row">
            <th scope="row">
              <slot name="before" :row="row" />{{ columns[0].texts[row] }}<slot name="after" :row="row" />
            </th>
            <td v-for="{ title, numeric, texts } in columns.slice(1)" :key="title" :class="{ numeric }">
              {{ texts[row] }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="rows.length < table.rows.length" class="row muted">
      The first {{ formatCount(rows.length) }} of {{ counted(table.rows.length, 'row') }}. Copy and CSV give
      all.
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

th:first-child {
  padding-left: 0;
}

tr > :last-child {
  padding-right: 2px;
}
</style>
