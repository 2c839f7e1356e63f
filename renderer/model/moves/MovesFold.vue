<script setup lang="ts">
import { computed, ref } from 'vue'
import { movesOf } from '../../../src/input/moves.ts'
import type { Block } from '../../ui/clipboard.ts'
import FoldedSection from '../../ui/FoldedSection.vue'
import type { Position } from '../../ui/grid/grid.ts'
import MistakeList from '../../ui/MistakeList.vue'
import { typedText } from '../../ui/text.ts'
import { useEditor } from '../editor.ts'
import { assign } from '../edits/amounts.ts'
import { writeBlock } from '../edits/sheet.ts'
import ListTable from '../ListTable.vue'
import { editOwners, entriesOf, forgetOwners, ownersIn, unknownOwners, weightColumns } from './edits.ts'
import FirstMoveForm from './FirstMoveForm.vue'
import { MOVE_TEMPLATES } from './templates.ts'

/** Of more owners, only the first and those that the model lists are offered. */
const MOST_OWNERS = 20

const { model, readonly, mistakesAt, edit } = useEditor()

const listed = computed(() => movesOf(model.value).owners ?? [])
const firstMoves = computed(() => movesOf(model.value).firstMoves ?? [])
const names = computed(() =>
  ownersIn(model.value).filter(
    (name, o) => o < MOST_OWNERS || listed.value.some((owner) => owner.name.trim() === name),
  ),
)
const entries = computed(() => entriesOf(model.value, names.value))
const columns = computed(() => weightColumns(names.value))
const unknown = computed(() => unknownOwners(model.value))

const hasWeights = computed(() =>
  listed.value.some(({ weights, consumerWeight }) => weights ?? consumerWeight),
)
const wantsWeights = ref(false)
const summary = computed(() => {
  const leaders = listed.value.filter(({ leads }) => leads).map(({ name }) => name)
  return [
    ...(leaders.length > 0 ? [`${leaders.join(', ')} ${leaders.length > 1 ? 'lead' : 'leads'}`] : []),
    ...(hasWeights.value ? ['Stakes'] : []),
    ...firstMoves.value.map(({ player, chooses }) => `${player} sets ${Object.keys(chooses).join(', ')}`),
  ].join('; ')
})
const isOpen = ref(summary.value !== '')

const toggleLead = (o: number) =>
  edit((draft) => editOwners(draft, names.value, (all) => assign(all[o], 'leads', all[o].leads ? '' : true)))

const write = (corner: Position, block: Block) =>
  edit((draft) =>
    editOwners(draft, names.value, (all) =>
      writeBlock(() => all, columns.value, corner, block.slice(0, all.length - corner.row)),
    ),
  )

function addMove(event: Event): void {
  const template = MOVE_TEMPLATES[typedText(event)]
  if (event.target instanceof HTMLSelectElement) event.target.value = ''
  edit(template)
}
</script>

<template>
  <FoldedSection
    v-if="!readonly || summary"
    v-model:open="isOpen"
    title="Leaders, stakes and first moves"
    :summary="summary || 'All move at once'"
    :alarmed="mistakesAt('owners').length + mistakesAt('firstMoves').length > 0"
  >
    <div class="ticks row" role="group" aria-label="Leaders">
      <span class="muted">Leads</span>
      <label v-for="({ name, leads }, o) in entries" :key="name" class="row">
        <input type="checkbox" :checked="leads" :disabled="readonly" @change="toggleLead(o)" /> {{ name }}
      </label>
    </div>
    <template v-if="hasWeights || wantsWeights">
      <p class="hint">
        Each row is the weight that an owner puts on another's profit, and on consumer surplus.
      </p>
      <ListTable label="Weights" :items="entries" :columns="columns" :mistakes="[]" @write="write" />
    </template>
    <MistakeList :mistakes="mistakesAt('owners')" />
    <FirstMoveForm v-for="(move, index) in firstMoves" :key="index" :move="move" :index="index" />
    <div v-if="!readonly" class="ticks row">
      <select class="field" aria-label="Add a first move" @change="addMove">
        <option value="">Add a first move…</option>
        <option v-for="(_, name) in MOVE_TEMPLATES" :key="name">{{ name }}</option>
      </select>
      <button v-if="!hasWeights && !wantsWeights" class="link" @click="wantsWeights = true">
        Add stakes
      </button>
      <button v-if="unknown.length" class="link" @click="edit((draft) => forgetOwners(draft, unknown))">
        Forget {{ unknown.join(', ') }}
      </button>
    </div>
  </FoldedSection>
</template>

<style scoped>
.ticks {
  flex-wrap: wrap;
  gap: 6px 14px;
}

select {
  width: 11em;
}
</style>
