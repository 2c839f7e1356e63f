<script setup lang="ts">
import { useAnswer } from '../api.ts'
import MessageBar from '../ui/MessageBar.vue'
import EquilibriumList from './EquilibriumList.vue'

const { id } = defineProps<{ id: number }>()
const { answer: study, failure } = useAnswer('openEquilibria', () => ({ id }))
</script>

<template>
  <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
  <EquilibriumList v-else-if="study" :study="study" />
</template>
