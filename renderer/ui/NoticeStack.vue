<script setup lang="ts">
import { X } from '@lucide/vue'
import MessageBar from './MessageBar.vue'
import { useNotices } from './notices.ts'

const notices = useNotices()
</script>

<template>
  <section class="notices stack" aria-label="Notices" aria-live="polite">
    <MessageBar v-for="notice in notices.shown" :key="notice.text" :tone="notice.tone" class="notice">
      {{ notice.text }}
      <template #end>
        <button v-if="notice.action" class="link" @click="(notices.dismiss(notice), notice.action.perform())">
          {{ notice.action.label }}
        </button>
        <button aria-label="Dismiss" @click="notices.dismiss(notice)"><X /></button>
      </template>
    </MessageBar>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 16px;
  left: 16px;
  z-index: 20;
  align-items: start;
  max-width: 620px;
  pointer-events: none;
}

.notice {
  max-height: 40vh;
  overflow-y: auto;
  box-shadow: var(--shadow);
  white-space: pre-wrap;
  pointer-events: auto;
}
</style>
