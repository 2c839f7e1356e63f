<script setup lang="ts">
defineProps<{ id: number }>()
</script>

<template><div hidden /></template>
