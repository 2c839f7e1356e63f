<script setup lang="ts">
import { kindOf, type Model, rowsOf } from '../../src/games/kinds.ts'
import { GALLERY } from '../../src/model/gallery.ts'
import { useActions } from '../app/actions.ts'
import { openSample, SAMPLES } from '../start/samples.ts'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { counted } from '../ui/text.ts'

const actions = useActions()

const groups = [...new Set(GALLERY.map(({ group }) => group))].map((title) => ({
  title,
  examples: GALLERY.filter(({ group }) => group === title),
}))

const sizeOf = (model: Model) => counted(rowsOf(model).length, kindOf(model).words.row.toLowerCase())
</script>

<template>
  <ScreenFrame>
    <template #header>
      <h1>Examples</h1>
      <span class="muted">Each opens as a model of your own, to change as you like</span>
    </template>
    <section v-for="{ title, examples } in groups" :key="title" class="stack" :aria-label="title">
      <h2>{{ title }}</h2>
      <div class="examples">
        <button
          v-for="{ id, model } in examples"
          :key="id"
          class="card stack"
          :aria-label="model.name"
          @click="actions.open(model)"
        >
          <span class="row">
            <strong>{{ model.name }}</strong>
            <span class="badge neutral pushed">{{ sizeOf(model) }}</span>
          </span>
          <span class="muted">{{ model.notes }}</span>
        </button>
      </div>
    </section>
    <section class="stack" aria-label="Spreadsheets">
      <h2>Spreadsheets to calibrate</h2>
      <div class="examples">
        <button
          v-for="sample in SAMPLES"
          :key="sample.file"
          class="card stack"
          :aria-label="sample.file"
          @click="openSample(sample)"
        >
          <strong>{{ sample.file }}</strong> <span class="muted">{{ sample.about }}</span>
        </button>
      </div>
    </section>
  </ScreenFrame>
</template>

<style scoped>
.examples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
  gap: 12px;
  margin-bottom: 12px;
}

.card {
  align-items: stretch;
  padding: 13px 15px;
}

.card:hover {
  border-color: var(--accent);
}
</style>
