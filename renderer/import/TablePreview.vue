<script setup lang="ts">
import { computed } from 'vue'
import type { Preview } from '../../src/tables/read/read.ts'
import MistakeList from '../ui/MistakeList.vue'
import { counted, typedText } from '../ui/text.ts'
import ReadingChoices from './ReadingChoices.vue'
import { type OpenTable, type Use, useTables } from './tables.ts'

const TEXT_ROLES = ['name', 'owner', 'cost', 'nest', 'fringe', 'ignored']

const {
  use,
  table,
  preview,
  noun = 'firm',
} = defineProps<{
  use: Use
  /** What a row is. */
  noun?: string
  table: OpenTable
  preview: Preview | undefined
  /** Why the source is no table at all. */
  failure: string | undefined
}>()
const tables = useTables()

const corrections = computed({ get: () => table.corrections, set: (next) => tables.correct(use, next) })
const unseen = computed(() =>
  preview ? preview.firms - preview.rows.filter(({ isFirm }) => isFirm).length : 0,
)
const asksUnitCost = computed(() => preview?.mistakes.find(({ path }) => path[1] === 'unitCost')?.path[3])

const doubtful = computed(() =>
  preview?.rows.filter(({ number }) =>
    preview.mistakes.some(({ path }) => path[1] === 'row' && path[2] === number),
  ),
)

const causeAt = (row: number, column: number) =>
  preview?.mistakes.find(({ path }) => path[2] === row && path[3] === column)?.cause

function setRole(column: number, role: string): void {
  // A role moves to the column that is given it.
  const others = Object.entries(corrections.value.roles ?? {}).filter(
    ([, id]) => id !== role || id === 'ignored',
  )
  corrections.value = { ...corrections.value, roles: { ...Object.fromEntries(others), [column]: role } }
}

const nameIn = (cells: string[]) => cells[preview?.columns.findIndex(({ role }) => role === 'name') ?? 0]

function setFringe(name: string, isFringe: boolean): void {
  corrections.value = { ...corrections.value, fringe: { ...corrections.value.fringe, [name]: isFringe } }
}

function setRow(row: number, isFirm: boolean): void {
  corrections.value = { ...corrections.value, rows: { ...corrections.value.rows, [row]: isFirm } }
}
</script>

<template>
  <section class="card stack" aria-label="How the table was read">
    <h2>How the table was read</h2>
    <ReadingChoices
      v-model="corrections"
      :noun="noun"
      :preview="failure ? undefined : preview"
      :is-file="typeof table.source !== 'string'"
    />
    <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
    <template v-else-if="preview">
      <MistakeList :mistakes="preview.mistakes" />
      <p v-if="asksUnitCost !== undefined">
        <button class="button" @click="setRole(Number(asksUnitCost), 'unitCost')">
          Yes, it is a cost a unit
        </button>
      </p>
      <p v-for="{ number, place } in doubtful" :key="number" class="row">
        <button class="button" @click="setRow(number, true)">{{ place }} is a {{ noun }}</button>
        <button class="button" @click="setRow(number, false)">Leave out</button>
      </p>
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th scope="col">{{ preview.isSideways ? 'Column' : 'Row' }}</th>
              <th
                v-for="{ index, label: letter, title, role, choices } in preview.columns"
                :key="index"
                scope="col"
                :class="{ numeric: !TEXT_ROLES.includes(role) }"
              >
                <div class="title" :title="title">{{ letter }} · {{ title || 'No heading' }}</div>
                <select
                  class="field"
                  :class="{ used: role !== 'ignored' }"
                  :style="{ '--letters': choices.find(({ id }) => id === role)?.label.length ?? 0 }"
                  :aria-label="`Column ${letter}`"
                  :value="role"
                  @change="setRole(index, typedText($event))"
                >
                  <option v-for="{ id, label } in choices" :key="id" :value="id">{{ label }}</option>
                </select>
              </th>
              <th v-if="preview.fringe" scope="col" title="The row stands for many small firms">Fringe</th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="{ number, place, isFirm, cells } in preview.rows"
              :key="number"
              :class="{ muted: !isFirm }"
            >
              <th scope="row" :class="{ fault: causeAt(number, -1) }" :title="causeAt(number, -1)">
                <label class="row muted">
                  <input
                    type="checkbox"
                    :aria-label="`${place} is a ${noun}`"
                    :checked="isFirm"
                    @change="setRow(number, !isFirm)"
                  />
                  {{ place.split(' ')[1] }}
                </label>
              </th>
              <td
                v-for="({ index, role }, i) in preview.columns"
                :key="index"
                class="clipped"
                :class="{
                  numeric: !TEXT_ROLES.includes(role),
                  muted: role === 'ignored',
                  fault: causeAt(number, index),
                }"
                :title="causeAt(number, index)"
              >
                {{ cells[i] }}
              </td>
              <td v-if="preview.fringe">
                <input
                  v-if="isFirm"
                  type="checkbox"
                  :aria-label="`${place} is a fringe`"
                  :checked="preview.fringe.includes(nameIn(cells))"
                  @change="setFringe(nameIn(cells), !preview.fringe.includes(nameIn(cells)))"
                />
              </td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-if="unseen > 0" class="muted">And {{ counted(unseen, `more ${noun}`) }}, read in the same way.</p>
      <ul class="muted" aria-label="Notes on the table">
        <li v-for="note in preview.notes" :key="note">{{ note }}</li>
      </ul>
    </template>
  </section>
</template>

<style scoped>
.failure {
  color: var(--bad);
}

.scroller {
  overflow-x: auto;
}

th,
td {
  padding: 5px 3px;
}

td {
  max-width: 200px;
  padding-inline: 7px;
}

.title {
  width: 0;
  min-width: 100%;
  padding: 0 4px 3px;
  overflow-wrap: anywhere;
}

/* Room for the chosen role and the arrow, and not for the longest in the list. */
.field {
  max-width: max(84px, var(--letters) * 0.85ch + 26px);
  height: 26px;
  padding: 0 2px;
}

.used {
  border-color: transparent;
  background: var(--accent-wash);
  color: var(--text);
}

.fault {
  background: var(--bad-wash);
  color: var(--bad);
}

li {
  font-size: 12.5px;
  overflow-wrap: anywhere;
}
</style>
