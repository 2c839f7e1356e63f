<script setup lang="ts">
import { ref } from 'vue'
import { rowsOf } from '../../src/games/kinds.ts'
import { useActions } from '../app/actions.ts'
import { EDITORS, type KindEditor } from '../model/kinds.ts'

const games = Object.values<KindEditor>(EDITORS).filter(({ firmsSet }) => firmsSet)
const chosen = ref(0)
const { begin } = useActions()
const hasLeader = ref(false)

function build(): void {
  const { blank } = games[chosen.value]
  const owners = [{ name: rowsOf(blank)[0].name, leads: true }]
  begin({ ...blank, ...(hasLeader.value && { owners }) })
}
</script>

<template>
  <form class="stack" @submit.prevent="build">
    <fieldset class="stack">
      <legend class="muted">What do the firms set?</legend>
      <label v-for="({ firmsSet }, index) in games" :key="index" class="row">
        <input v-model="chosen" type="radio" name="game" :value="index" />
        <span
          >{{ firmsSet?.label }} <span class="hint">{{ firmsSet?.hint }}</span></span
        >
      </label>
    </fieldset>
    <label class="row"><input v-model="hasLeader" type="checkbox" /> One firm moves first</label>
    <button class="button primary">Build a market</button>
  </form>
</template>

<style scoped>
form {
  flex: 1;
  gap: 12px;
}
fieldset {
  gap: 5px;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  margin-bottom: 5px;
  padding: 0;
}
label {
  align-items: start;
}
input {
  flex: none;
  margin-top: 3px;
}
.hint {
  display: block;
}
button {
  justify-content: center;
  margin-top: auto;
}
</style>
