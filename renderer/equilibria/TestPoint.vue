<script setup lang="ts">
import { computed } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import type { Mistake } from '../../src/input/mistake.ts'
import { replyTables } from '../../src/studies/solve/report.ts'
import { useAnswer } from '../api.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import { readAmount } from '../model/edits/amounts.ts'
import GameCharts from '../run/GameCharts.vue'
import ResultFigures from '../run/ResultFigures.vue'
import VerdictBar from '../run/VerdictBar.vue'
import { variablesOf } from '../run/plots.ts'
import { useSolves } from '../run/solves.ts'
import MessageBar from '../ui/MessageBar.vue'
import MistakeList from '../ui/MistakeList.vue'
import TableCard from '../ui/TableCard.vue'
import type { Block } from '../ui/clipboard.ts'
import DataGrid from '../ui/grid/DataGrid.vue'
import type { GridCell, GridColumn, Position } from '../ui/grid/grid.ts'
import { colourOf } from '../../src/report/palette.ts'
import { useTypedPoints } from './points.ts'

const { draft } = defineProps<{ draft: OpenDraft }>()
const points = useTypedPoints()
const solves = useSolves()

/** An empty cell counts as zero. A withdrawn product's price is `inf`. */
const read = (text: string) =>
  /^\s*(inf|infinity|∞)\s*$/i.test(text) ? Infinity : readAmount(text.replace('−', '-') || '0')

const typed = computed(() => points.of(draft.id))
const kind = computed(() => kindOf(draft.present.model))
const { answer, answered, failure } = useAnswer('testPoint', () => ({
  model: draft.present.model,
  values: [...typed.value].flatMap(([name, text]): [string, number][] => {
    const value = read(text)
    return typeof value === 'number' ? [[name, value]] : []
  }),
}))
const names = computed(() => answer.value?.names ?? [])
/** With several markets, a row is no longer a firm. */
const hasColours = computed(() => (answer.value?.assessment.markets.length ?? 0) <= 1)

function mistakeIn(name: string): Mistake | undefined {
  const text = typed.value.get(name) ?? ''
  if (typeof read(text) === 'number') return undefined
  return { path: [], place: name, cause: `“${text}” is not a number.`, remedy: 'Type one, such as 12.5.' }
}

const mistakes = computed(() =>
  names.value.filter((name) => typed.value.has(name)).flatMap((name) => mistakeIn(name) ?? []),
)
const assessment = computed(() => (mistakes.value.length ? undefined : answer.value?.assessment))
const tables = computed(() => (assessment.value ? replyTables(assessment.value) : []))

const columns = computed((): GridColumn[] => [
  { title: kind.value.words.row, kind: 'name' },
  { title: kind.value.words.choice, kind: 'number' },
])

function cell(row: number, column: number): GridCell {
  const name = names.value[row]
  if (column === 0) return { text: name }
  const text = typed.value.get(name) ?? String(answer.value?.assessment.point[row])
  return { text, placeholder: '0', mistake: mistakeIn(name) }
}

/** Names cannot be changed here. One pasted row is taken as a whole point. */
function write({ row, column }: Position, block: Block): void {
  const texts = block.length === 1 && column === 1 ? block[0] : block.map((cells) => cells.at(1 - column))
  const rows = names.value.slice(row, row + texts.length)
  points.type(
    draft.id,
    rows.flatMap((name, k): [string, string][] => (texts[k] === undefined ? [] : [[name, texts[k]]])),
  )
}

const result = computed(() => solves.finished.get(draft.id)?.result)
const deviation = computed(() => assessment.value?.deviation)

function copyResult(): void {
  const { value } = result
  if (value)
    points.type(
      draft.id,
      variablesOf(value).map(({ name }, i) => [name, String(value.point[i])]),
    )
}

const follow = () =>
  points.type(draft.id, deviation.value?.moves.map(({ name, to }) => [name, String(to)]) ?? [])
</script>

<template>
  <MessageBar v-if="failure" tone="bad" aria-label="Mistakes" role="region">
    <strong>This model cannot be tested as it stands.</strong> {{ failure }}
  </MessageBar>
  <template v-else-if="answer && answered">
    <VerdictBar v-if="assessment" :assessment="assessment" />
    <MessageBar v-else tone="bad"><MistakeList :mistakes="mistakes" /></MessageBar>
    <section class="card stack" aria-label="Point to test">
      <header class="row">
        <h2>Type any {{ kind.words.choices.toLowerCase() }}</h2>
        <span class="pushed" />
        <button v-if="kind.hasOwners && deviation && !deviation.unbounded" class="link" @click="follow">
          Move {{ deviation.who }} to its best reply
        </button>
        <button v-if="result" class="link" @click="copyResult">Use the last result</button>
      </header>
      <DataGrid label="Point" :columns="columns" :row-count="names.length" :cell="cell" @write="write">
        <template v-if="hasColours" #lead="{ row }"
          ><span class="swatch" :style="{ background: colourOf(row) }"
        /></template>
      </DataGrid>
    </section>
    <template v-if="assessment">
      <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="answered.model.name" />
      <template v-if="kind.hasOwners && tables.length">
        <ResultFigures :result="assessment" />
        <GameCharts group="replies" :solved="{ model: answered.model, result: assessment }" />
      </template>
    </template>
  </template>
</template>
