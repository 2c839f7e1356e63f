<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { computed } from 'vue'
import { useNavigation, WAYS_BACK, type Place } from './navigation.ts'

const { otherwise = { screen: 'history' } } = defineProps<{ otherwise?: Place }>()

const navigation = useNavigation()
const back = computed(() => navigation.origin ?? otherwise)
const label = computed(() => `Back to the ${WAYS_BACK[back.value.screen] ?? ''}`)
</script>

<template>
  <button class="icon-button" :aria-label="label" :title="label" @click="navigation.go(back)">
    <ArrowLeft />
  </button>
</template>

<style scoped>
button {
  margin-left: -7px;
}
</style>
