<script setup lang="ts">
import { computed, ref } from 'vue'
import { matching, MOST_OFFERED } from './matching.ts'
import { formatCount, typedText } from './text.ts'

const { names, value } = defineProps<{
  label: string
  names: readonly string[]
  value: string
  /** What the choice of no name means, where there is such a choice. */
  none?: string
}>()
defineEmits<{ choose: [name: string] }>()

const search = ref('')
const isLong = computed(() => names.length > MOST_OFFERED)
const found = computed(() => (isLong.value ? matching(names, search.value, String) : names))
const offered = computed(() =>
  !value || found.value.includes(value) ? found.value : [value, ...found.value],
)
</script>

<template>
  <span class="choice row">
    <select class="field" :aria-label="label" :value="value" @change="$emit('choose', typedText($event))">
      <option v-if="none" value="">{{ none }}</option>
      <option v-for="name in offered" :key="name" :value="name">{{ name }}</option>
      <option v-if="isLong && found.length === MOST_OFFERED" disabled>Search for more</option>
    </select>
    <input
      v-if="isLong"
      v-model="search"
      class="field"
      type="search"
      :aria-label="`Search: ${label}`"
      :placeholder="`Find among ${formatCount(names.length)}`"
      @keydown.enter.prevent="found.length > 0 && $emit('choose', found[0])"
    />
  </span>
</template>

<style scoped>
.choice {
  min-width: 0;
}

select {
  width: auto;
  max-width: 100%;
  text-overflow: ellipsis;
}

input {
  width: 170px;
}
</style>
