<script setup lang="ts">
import { typedText } from '../ui/text.ts'

defineProps<{ label: string; names: string[]; index: number }>()
defineEmits<{ choose: [name: string] }>()
</script>

<template>
  <select
    v-if="names.length > 1"
    class="field"
    :aria-label="label"
    :value="names[index]"
    @change="$emit('choose', typedText($event))"
  >
    <option v-for="name in names" :key="name" :value="name">{{ name }}</option>
  </select>
</template>

<style scoped>
select {
  align-self: center;
  max-width: 100%;
  height: 24px;
  padding: 0 3px;
  text-overflow: ellipsis;
}
</style>
