<script setup lang="ts">
import { computed } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import type { ShownRun } from '../run/shown-run.ts'
import ReactionCurves from './ReactionCurves.vue'

const { run } = defineProps<{ run: Pick<ShownRun, 'id' | 'model'> }>()

const isDuopoly = computed(() => kindOf(run.model).isDuopoly?.(run.model))
</script>

<template>
  <ReactionCurves v-if="isDuopoly" :id="run.id" :model="run.model" />
</template>
