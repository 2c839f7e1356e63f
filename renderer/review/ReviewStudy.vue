<script setup lang="ts">
import { useAnswer } from '../api.ts'
import MessageBar from '../ui/MessageBar.vue'
import ReviewView from './ReviewView.vue'

const { id } = defineProps<{ id: number }>()
const { answer: review, failure } = useAnswer('openReview', () => ({ id }))
</script>

<template>
  <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
  <ReviewView v-else-if="review" :review="review" />
</template>
