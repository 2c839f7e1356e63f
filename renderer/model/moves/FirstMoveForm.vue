<script setup lang="ts">
import { computed } from 'vue'
import { movesOf, type FirstMove } from '../../../src/input/moves.ts'
import MistakeList from '../../ui/MistakeList.vue'
import { typedText } from '../../ui/text.ts'
import ValueInput from '../../ui/ValueInput.vue'
import { useEditor } from '../editor.ts'
import { assign, readAmount } from '../edits/amounts.ts'

const { move, index } = defineProps<{ move: FirstMove; index: number }>()
const { names, readonly, mistakesAt, edit } = useEditor()

const ENDS = [
  ['min', 'from'],
  ['max', 'to'],
] as const

const unchosen = computed(() => names.value.shared.filter((name) => !(name in move.chooses)))

const change = (field: string, act: (own: FirstMove) => unknown) =>
  edit(
    (draft) =>
      movesOf(draft)
        .firstMoves?.slice(index, index + 1)
        .forEach(act),
    `firstMoves.${index}.${field}`,
  )

/** An empty name takes the choice away. */
const rename = (from: string, to: string) =>
  change('chooses', (own) => {
    own.chooses = Object.fromEntries(
      Object.entries(own.chooses).flatMap(([name, range]) =>
        name !== from ? [[name, range]] : to ? [[to, range]] : [],
      ),
    )
  })

const chooseMore = () => change('more', (own) => (own.chooses[unchosen.value[0]] = { min: 0, max: 40 }))
const remove = () =>
  edit((draft) =>
    assign(
      draft,
      'firstMoves',
      movesOf(draft).firstMoves?.filter((_, k) => k !== index),
    ),
  )
</script>

<template>
  <div class="move card stack" role="group" :aria-label="`First move ${index + 1}`">
    <div class="row">
      <input
        class="field"
        aria-label="Player"
        :value="move.player"
        :readonly="readonly"
        @input="change('player', (own) => (own.player = typedText($event)))"
      />
      <button v-if="!readonly" class="link pushed" @click="remove">Remove</button>
    </div>
    <div v-for="(range, name, k) in move.chooses" :key="name" class="row">
      <span class="verb muted">{{ k === 0 ? 'chooses' : 'and' }}</span>
      <select
        class="field"
        aria-label="Parameter"
        :value="name"
        :disabled="readonly"
        @change="rename(name, typedText($event))"
      >
        <option v-for="other in [name, ...unchosen]" :key="other">{{ other }}</option>
        <option v-if="k > 0" value="">Nothing more</option>
      </select>
      <template v-for="[end, word] in ENDS" :key="end">
        <span class="muted">{{ word }}</span>
        <ValueInput
          class="field end"
          :aria-label="`${name} ${word}`"
          :value="range[end]"
          :read="readAmount"
          :readonly="readonly"
          @edit="(value) => change(`${name}.${end}`, (own) => (own.chooses[name][end] = value))"
        />
      </template>
      <button
        v-if="!readonly && k === 0 && unchosen.length"
        class="link pushed"
        title="Choose another parameter too"
        @click="chooseMore"
      >
        More
      </button>
    </div>
    <label
      class="row"
      title="Parameters, profit[Owner], output[Owner], price[Name], quantity[Name], consumerSurplus, producerSurplus, taxRevenue and welfare"
    >
      <span class="verb muted">to maximise</span>
      <input
        class="field formula"
        :value="move.maximises"
        :readonly="readonly"
        spellcheck="false"
        @input="change('maximises', (own) => (own.maximises = typedText($event)))"
      />
    </label>
    <MistakeList :mistakes="mistakesAt('firstMoves', index)" />
  </div>
</template>

<style scoped>
.move {
  gap: 6px;
  padding: 10px 12px;
}

.verb {
  flex: 0 0 6em;
}

select {
  width: auto;
}

.end {
  box-sizing: content-box;
  flex: none;
}

.formula {
  flex: 1;
  min-width: 0;
}
</style>
