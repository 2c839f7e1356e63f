<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { ref } from 'vue'
import type { Overview } from '../../src/history/actions/browse.ts'
import { useBrowsing } from './browsing.ts'
import { useEntryActions } from './entry-actions.ts'
import { countedEntries, formatBytes } from './words.ts'

defineProps<{ overview: Overview }>()
const browsing = useBrowsing()
const actions = useEntryActions()
const confirming = ref(false)

async function empty(): Promise<void> {
  confirming.value = false
  await actions.emptyBin()
}
</script>

<template>
  <div class="row" role="group" aria-label="Disk space">
    <span class="muted">The history takes {{ formatBytes(overview.bytes) }} on disk.</span>
    <template v-if="overview.bin.count > 0">
      <button v-if="!browsing.inBin" class="link" @click="browsing.inBin = true">
        <Trash2 /> Bin: {{ countedEntries(overview.bin.count) }}, {{ formatBytes(overview.bin.bytes) }}
      </button>
      <button v-else-if="!confirming" class="button pushed" @click="confirming = true">
        <Trash2 /> Empty the bin, and free about {{ formatBytes(overview.bin.bytes) }}
      </button>
      <template v-else>
        <strong class="pushed" role="alert"
          >{{ countedEntries(overview.bin.count) }} will be gone for good.</strong
        >
        <button class="final button" @click="empty">Delete for good</button>
        <button class="button" @click="confirming = false">Keep them in the bin</button>
      </template>
    </template>
    <slot />
  </div>
</template>

<style scoped>
.final {
  border-color: var(--bad);
  color: var(--bad);
}

/* A double click on "Empty the bin" must land here, and not on its neighbour. */
.final + .button {
  justify-content: center;
  min-width: 270px;
}
</style>
