<script setup lang="ts">
import { ref } from 'vue'
import { useEntryActions } from './entry-actions.ts'

const { ids } = defineProps<{ ids: number[] }>()
const actions = useEntryActions()
const typed = ref('')

async function add(): Promise<void> {
  const tags = typed.value.split(',').filter((tag) => tag.trim())
  typed.value = ''
  for (const addTag of tags) await actions.label([...ids], { addTag })
}
</script>

<template>
  <input
    v-model="typed"
    class="field"
    aria-label="Add a tag"
    placeholder="Add a tag"
    title="Press Enter to add it"
    @keydown.enter="add"
    @blur="add"
  />
</template>
