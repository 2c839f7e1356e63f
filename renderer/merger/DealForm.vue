<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, ref } from 'vue'
import { matching } from '../ui/matching.ts'
import NameSelect from '../ui/NameSelect.vue'
import { counted, typedText } from '../ui/text.ts'
import type { Terms } from './mergers.ts'

const MOST_OWNERS_SHOWN = 24

const { plants } = defineProps<{ plants: { name: string; owner: string }[]; row: 'plant' | 'product' }>()
const terms = defineModel<Terms>({ required: true })
const search = ref('')

const sizes = computed(() => {
  const counts = new Map<string, number>()
  for (const { owner } of plants) counts.set(owner, (counts.get(owner) ?? 0) + 1)
  return counts
})
const merging = computed(() => new Set(terms.value.owners))
const merges = (owner: string) => merging.value.has(owner)
const shown = computed(() => {
  const owners = [...sizes.value.keys()]
  const found = new Set(matching(owners, search.value, String).slice(0, MOST_OWNERS_SHOWN))
  return owners.filter((owner) => found.has(owner) || merges(owner))
})
const buyers = computed(() => [...sizes.value.keys()].filter((owner) => !merges(owner)))
const kept = computed(() =>
  plants.filter(
    ({ name, owner }) => merges(owner) && !terms.value.divest.some(({ plant }) => plant === name),
  ),
)

const change = (changes: Partial<Terms>) => (terms.value = { ...terms.value, ...changes })

function toggle(owner: string): void {
  change({ owners: [...sizes.value.keys()].filter((other) => merges(other) !== (other === owner)) })
}

function sell(event: Event): void {
  change({ divest: [...terms.value.divest, { plant: typedText(event) }] })
  ;(event.target as HTMLSelectElement).value = ''
}

function setBuyer(plant: string, buyer: string): void {
  change({ divest: terms.value.divest.map((sale) => (sale.plant === plant ? { plant, buyer } : sale)) })
}

const keep = (plant: string) => change({ divest: terms.value.divest.filter((sale) => sale.plant !== plant) })
</script>

<template>
  <div class="wrapping row" role="group" aria-label="Owners that merge">
    <input
      v-if="sizes.size > MOST_OWNERS_SHOWN"
      v-model="search"
      class="field"
      aria-label="Find an owner"
      :placeholder="`Find among ${counted(sizes.size, 'owner')}`"
    />
    <label v-for="owner in shown" :key="owner" class="owner row" :class="{ chosen: merges(owner) }">
      <input type="checkbox" :aria-label="owner" :checked="merges(owner)" @change="toggle(owner)" />
      <span class="clipped">{{ owner }}</span>
      <span v-if="sizes.get(owner) !== 1" class="size muted">{{ sizes.get(owner) }} {{ row }}s</span>
    </label>
  </div>
  <div v-for="{ plant, buyer } in terms.divest" :key="plant" class="row">
    <span class="clipped"
      >Sell <strong>{{ plant }}</strong> to</span
    >
    <NameSelect
      :label="`Buyer of ${plant}`"
      :names="buyers"
      :value="buyer ?? ''"
      none="a new owner"
      @choose="setBuyer(plant, $event)"
    />
    <button
      type="button"
      class="icon-button"
      :aria-label="`Keep ${plant}`"
      :title="`Keep the ${row}`"
      @click="keep(plant)"
    >
      <X />
    </button>
  </div>
  <div class="wrapping row">
    <label class="row">
      Cost saving
      <input
        class="saving field"
        aria-label="Cost saving"
        inputmode="decimal"
        placeholder="0"
        :value="terms.saving"
        @input="change({ saving: typedText($event) })"
      />
      %
    </label>
    <select v-if="kept.length > 1" class="sale field" :aria-label="`Divest a ${row}`" @change="sell">
      <option value="">Divest a {{ row }}…</option>
      <option v-for="{ name } in kept" :key="name" :value="name">{{ name }}</option>
    </select>
    <slot />
  </div>
</template>

<style scoped>
.wrapping {
  flex-wrap: wrap;
}

.owner {
  max-width: 100%;
  height: 29px;
  padding: 0 10px;
  border: 1px solid var(--line-strong);
  border-radius: 15px;
  cursor: pointer;
}

.chosen {
  border-color: var(--accent);
  background: var(--accent-wash);
}

.size {
  flex: none;
}

.saving {
  width: 56px;
  text-align: right;
}

.sale {
  max-width: 160px;
  margin-left: 10px;
}
</style>
