<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component; title: string }>()
</script>

<template>
  <div class="empty stack muted">
    <span class="emblem"><component :is="icon" /></span>
    <h2>{{ title }}</h2>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  gap: 12px;
  max-width: 400px;
  margin: auto;
  padding: 24px 0 72px;
  text-align: center;
}

.emblem {
  display: flex;
  padding: 15px;
  border-radius: 16px;
  background: var(--accent-wash);
  color: var(--accent);
}

.emblem svg {
  width: 26px;
  height: 26px;
}

h2 {
  color: var(--text);
  font-size: 16px;
}
</style>
