<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'

const STEPS: Partial<Record<string, number>> = { ArrowLeft: -24, ArrowRight: 24 }

const { least, most } = defineProps<{ label: string; least: number; most: number }>()

/** Of the pane before it, in pixels. 0 leaves the pane its usual width. */
const width = defineModel<number>({ required: true })

const divider = useTemplateRef<HTMLElement>('divider')
const pane = computed(() => divider.value?.previousElementSibling as HTMLElement | undefined)
const { width: actual } = useElementSize(pane, undefined, { box: 'border-box' })

const resize = (wanted: number) => (width.value = Math.round(Math.min(most, Math.max(least, wanted))))

function drag({ pointerId, clientX }: PointerEvent): void {
  if (divider.value?.hasPointerCapture(pointerId))
    resize(clientX - (pane.value?.getBoundingClientRect().left ?? 0))
}

function press({ key }: KeyboardEvent): void {
  const step = STEPS[key]
  if (step) resize((pane.value?.offsetWidth ?? 0) + step)
  else if (key === 'Enter') width.value = 0
}
</script>

<template>
  <div
    ref="divider"
    class="divider"
    role="separator"
    tabindex="0"
    aria-orientation="vertical"
    title="Drag to resize. A double click restores the width."
    :aria-label="label"
    :aria-valuenow="Math.round(actual)"
    :aria-valuemin="least"
    :aria-valuemax="most"
    @pointerdown.prevent="divider?.setPointerCapture($event.pointerId)"
    @pointermove="drag"
    @keydown="press"
    @dblclick="width = 0"
  />
</template>

<style scoped>
.divider {
  z-index: 2;
  width: 6px;
  margin-left: -1px;
  outline: none;
  cursor: col-resize;
}
.divider:is(:hover, :focus-visible) {
  box-shadow: inset 2px 0 var(--accent);
}
</style>
