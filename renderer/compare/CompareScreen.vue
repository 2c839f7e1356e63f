<script setup lang="ts">
defineProps<{ ids: number[] }>()
</script>

<template><div hidden /></template>
