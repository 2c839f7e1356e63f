<script setup lang="ts">
import { kindOf, type Model } from '../../src/games/kinds.ts'
import { spelledOut } from '../../src/model/copies.ts'
import type { ShownRun } from '../run/shown-run.ts'
import ReactionCurves from './ReactionCurves.vue'

defineProps<{ run: Pick<ShownRun, 'id' | 'model'>; point?: number[]; baseline?: Model }>()

const isDuopoly = (model: Model) => kindOf(model).isDuopoly?.(spelledOut(model))
</script>

<template>
  <ReactionCurves
    v-if="isDuopoly(run.model)"
    :id="run.id"
    :model="run.model"
    :point="point"
    :baseline="baseline && isDuopoly(baseline) ? baseline : undefined"
  />
</template>
