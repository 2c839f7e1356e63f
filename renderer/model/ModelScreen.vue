<script setup lang="ts">
import { useDrafts } from '../drafts/drafts.ts'
import StartScreen from '../start/StartScreen.vue'
import DraftScreen from './DraftScreen.vue'

const drafts = useDrafts()
</script>

<template>
  <DraftScreen v-if="drafts.current" :key="drafts.current.id" :draft="drafts.current" />
  <StartScreen v-else />
</template>
