<script setup lang="ts">
defineProps<{ label: string }>()
/** While it holds no number it is an empty text, which the design's check names as a mistake. */
const value = defineModel<number | string>({ required: true })
</script>

<template>
  <label class="stack">
    <span class="muted clipped">{{ label }}</span>
    <input v-model="value" class="field" type="number" step="any" :aria-invalid="value === ''" />
  </label>
</template>

<style scoped>
label {
  flex: 1;
  gap: 2px;
  max-width: 150px;
}

input {
  width: 100%;
}

input::-webkit-inner-spin-button {
  display: none;
}
</style>
