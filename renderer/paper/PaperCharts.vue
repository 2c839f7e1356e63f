<script setup lang="ts">
import type { ShownRun } from '../run/shown-run.ts'

defineProps<{ run: ShownRun }>()
</script>

<template><div hidden /></template>
