<script setup lang="ts">
defineProps<{ text: string; start: number; end: number }>()
</script>

<template>
  <span v-text="text.slice(0, start)" />
  <mark v-text="text.slice(start, end)" />
  <span v-text="text.slice(end)" />
</template>
