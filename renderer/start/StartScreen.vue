<script setup lang="ts">
import { FileSpreadsheet, Merge, Sigma } from '@lucide/vue'
import { GALLERY } from '../../src/model/gallery.ts'
import { useActions } from '../app/actions.ts'
import ScreenFrame from '../ui/ScreenFrame.vue'
import BuildMarket from './BuildMarket.vue'
import { trySampleMerger } from './samples.ts'

const FEATURED = ['textbook-duopoly', 'five-firms', 'taxes', 'fixed-cost-30']

const actions = useActions()
const examples = FEATURED.flatMap((name) => GALLERY.filter(({ id }) => id === name))
</script>

<template>
  <ScreenFrame>
    <template #header><h1>Start</h1></template>
    <div class="start stack">
      <p class="lead">Describe a market, and get its equilibrium, checked against every firm's best reply.</p>
      <div class="ways">
        <section class="card stack" aria-label="From formulas">
          <h2 class="row"><Sigma /> From formulas</h2>
          <BuildMarket />
        </section>
        <section class="card stack" aria-label="From your data">
          <h2 class="row"><FileSpreadsheet /> From your data</h2>
          <p class="muted">
            Bring a table of firms or products, with their sales or shares and a margin or two. You get a
            model that reproduces the market.
          </p>
          <button class="button primary" @click="actions.calibrate">Open a spreadsheet</button>
        </section>
        <section class="card stack" aria-label="From a sample">
          <h2 class="row"><Merge /> From a sample</h2>
          <p class="muted">
            Two makers of coffee merge. See what happens to prices under each demand system, then try a cost
            saving or the sale of a brand.
          </p>
          <button class="button primary" @click="trySampleMerger">Try a sample merger</button>
        </section>
      </div>
      <dl>
        <dt>Examples</dt>
        <dd class="row">
          <button v-for="{ id, model } in examples" :key="id" class="link" @click="actions.open(model)">
            {{ model.name }}
          </button>
          <button class="link" @click="actions.showExamples">All examples…</button>
        </dd>
        <dt>The method</dt>
        <dd class="row">
          <button class="link" @click="actions.showPaper">The examples of Grad and Lara's paper</button>
          <button class="link" @click="actions.newInequality">New variational inequality</button>
        </dd>
      </dl>
    </div>
  </ScreenFrame>
</template>

<style scoped>
.start {
  gap: 26px;
  width: min(900px, 100%);
  margin: auto;
  padding-bottom: 40px;
}
.lead {
  font-size: 19px;
  font-weight: 600;
  letter-spacing: -0.01em;
}
.ways {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 14px;
}
.card {
  gap: 12px;
  padding: 18px;
}
h2 {
  font-size: 15px;
}
h2 svg {
  color: var(--accent);
}
.card > .button {
  justify-content: center;
  margin-top: auto;
}
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 8px 16px;
  align-items: baseline;
}
dd {
  flex-wrap: wrap;
  gap: 2px 12px;
}
</style>
