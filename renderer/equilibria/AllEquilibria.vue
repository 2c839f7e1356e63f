<script setup lang="ts">
import type { OpenDraft } from '../drafts/drafts.ts'

defineProps<{ draft: OpenDraft }>()
</script>

<template><div hidden /></template>
