<script setup lang="ts">
import equal from 'fast-deep-equal'
import { computed, ref, shallowRef } from 'vue'
import type { MonopolistRequest } from '../../src/studies/merger/monopolist.ts'
import {
  isSettled,
  monopolistSentence,
  monopolistTable,
  type MonopolistTest,
} from '../../src/studies/merger/report/monopolist.ts'
import { call } from '../api.ts'
import type { Inputs } from '../drafts/drafts.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'
import { readPerCent } from './figure.ts'

const { inputs, names } = defineProps<{ inputs: Inputs; names: string[] }>()
const ticked = ref<string[]>([])
const rise = ref('5')
const controller = shallowRef<AbortController>()
const last = shallowRef<{ request: MonopolistRequest; test: MonopolistTest }>()

const request = computed(() => ({
  model: inputs.model,
  settings: inputs.settings,
  products: names.filter((name) => ticked.value.includes(name)),
  rise: readPerCent(rise.value),
}))
const test = computed(() =>
  last.value && equal(last.value.request, request.value) ? last.value.test : undefined,
)

async function run(): Promise<void> {
  const [asked, own] = [request.value, new AbortController()]
  controller.value = own
  const found = await call('testMonopolist', asked, { signal: own.signal }).finally(
    () => (controller.value = undefined),
  )
  last.value = { request: asked, test: found }
}
</script>

<template>
  <FoldedSection title="Hypothetical monopolist" summary="Do some products make a market of their own?">
    <form class="stack" aria-label="Hypothetical monopolist" @submit.prevent="run">
      <div class="products row">
        <label v-for="name in names" :key="name" class="row">
          <input v-model="ticked" type="checkbox" :value="name" :aria-label="`Sole seller of ${name}`" />
          {{ name }}
        </label>
      </div>
      <div class="row">
        Would their sole seller raise a price by
        <input v-model="rise" class="field" inputmode="decimal" aria-label="Rise to reach" /> %?
        <button v-if="controller" type="button" class="button pushed" @click="controller.abort()">
          Stop
        </button>
        <button v-else class="button pushed" :disabled="request.products.length === 0">Test</button>
      </div>
    </form>
    <template v-if="test">
      <MessageBar :tone="isSettled(test) ? 'neutral' : 'caution'" role="status" aria-label="The test">{{
        monopolistSentence(test)
      }}</MessageBar>
      <TableCard :table="monopolistTable(test)" :subject="inputs.model.name" />
    </template>
  </FoldedSection>
</template>

<style scoped>
.products {
  flex-wrap: wrap;
  gap: 4px 14px;
  max-height: 160px;
  overflow-y: auto;
}

.field {
  width: 50px;
  text-align: right;
}
</style>
