<script setup lang="ts">
import { Tag, X } from '@lucide/vue'
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'
import { reactive } from 'vue'
import type { Entry } from '../../src/history/actions/browse.ts'
import { useEntryActions } from './entry-actions.ts'
import TagField from './TagField.vue'

const { entry } = defineProps<{ entry: Entry }>()
const actions = useEntryActions()
const typed = reactive({ name: '', note: '' })

/** An emptied name goes back to the model's. */
async function save(): Promise<void> {
  const change = { name: typed.name.trim() || entry.modelName, note: typed.note }
  if (change.name !== entry.name || change.note !== entry.note) await actions.label([entry.id], change)
}

const toggle = (open: boolean) =>
  open ? Object.assign(typed, { name: entry.name, note: entry.note }) : save()
</script>

<template>
  <PopoverRoot @update:open="toggle">
    <PopoverTrigger class="icon-button" aria-label="Name, tags and note" title="Name, tags and note"
      ><Tag
    /></PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="menu" align="end" :side-offset="4" :collision-padding="8">
        <div class="labels stack">
          <label class="stack"
            ><span class="muted">Name</span>
            <input v-model="typed.name" class="field" :placeholder="entry.modelName" @change="save" />
          </label>
          <div class="tags row">
            <span v-for="tag in entry.tags" :key="tag" class="tag badge neutral row">
              <span class="clipped">{{ tag }}</span>
              <button
                :aria-label="`Remove the tag ${tag}`"
                @click="actions.label([entry.id], { removeTag: tag })"
              >
                <X />
              </button>
            </span>
            <TagField :ids="[entry.id]" />
          </div>
          <label class="stack"
            ><span class="muted">Note</span>
            <textarea v-model="typed.note" class="field" @change="save" />
          </label>
        </div>
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style scoped>
.labels {
  gap: 10px;
  width: 320px;
  padding: 8px;
}

label,
.tag {
  gap: 3px;
}

.tags {
  flex-wrap: wrap;
  gap: 5px;
}

.tags .field {
  flex: 1 0 120px;
}

.tag svg {
  width: 12px;
}

textarea {
  height: 84px;
  padding-block: 5px;
  resize: vertical;
}
</style>
