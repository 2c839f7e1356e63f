<script setup lang="ts">
import katex from 'katex'
import { useTemplateRef, watchPostEffect } from 'vue'

const { latex } = defineProps<{ latex: string }>()
const host = useTemplateRef('host')

// KaTeX builds nodes here and parses no markup, so a user's names stay text.
watchPostEffect(() => {
  if (host.value) katex.render(latex, host.value, { throwOnError: false, strict: false })
})
</script>

<template>
  <span ref="host" />
</template>
