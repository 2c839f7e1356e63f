<script setup lang="ts">
import { computed } from 'vue'
import { kindOf } from '../../src/games/kinds.ts'
import { spelledOut } from '../../src/model/copies.ts'
import type { ShownRun } from '../run/shown-run.ts'
import ReactionCurves from './ReactionCurves.vue'

const { run } = defineProps<{ run: Pick<ShownRun, 'id' | 'model'> }>()

const isDuopoly = computed(() => kindOf(run.model).isDuopoly?.(spelledOut(run.model)))
</script>

<template>
  <ReactionCurves v-if="isDuopoly" :id="run.id" :model="run.model" />
</template>
