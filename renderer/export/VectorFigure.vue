<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import { svgOf } from '../charts/figures.ts'
import type { Plot } from '../../src/report/plot.ts'
import type { FigureSize } from './figure.ts'

const { plot, size } = defineProps<{ plot: Plot; size: FigureSize; fillsPage?: boolean }>()
const host = useTemplateRef<HTMLElement>('host')

watchPostEffect(() => host.value?.replaceChildren(svgOf(plot, size)))
</script>

<template>
  <div ref="host" :class="{ fixed: fillsPage }" role="img" :aria-label="plot.title || 'Figure'" />
</template>

<style scoped>
/* Out of the flow, or rounding would spill it onto a second page. */
.fixed {
  position: fixed;
  top: 0;
  left: 0;
  line-height: 0;
}
</style>
