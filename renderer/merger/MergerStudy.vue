<script setup lang="ts">
import { useAnswer } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import MessageBar from '../ui/MessageBar.vue'
import MergerView from './MergerView.vue'

const { id } = defineProps<{ id: number }>()
const navigation = useNavigation()
const { answer: study, failure } = useAnswer('openMerger', () => ({ id }))
</script>

<template>
  <MessageBar v-if="failure" tone="bad">{{ failure }}</MessageBar>
  <MergerView v-else-if="study" :merger="study.merger" :model-name="study.modelName">
    <button
      v-for="(side, i) in ['before', 'after']"
      :key="side"
      class="link"
      @click="navigation.go({ screen: 'run', id: study.runIds[i] })"
    >
      Open the run {{ side }}
    </button>
  </MergerView>
</template>
