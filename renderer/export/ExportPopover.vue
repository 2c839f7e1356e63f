<script setup lang="ts">
import { ChevronDown, Ellipsis } from '@lucide/vue'
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'

defineOptions({ inheritAttrs: false })
/** Without a label, the button is three dots. */
defineProps<{ label?: string }>()
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger v-if="label" class="link" v-bind="$attrs">{{ label }} <ChevronDown /></PopoverTrigger>
    <PopoverTrigger v-else class="link" aria-label="More exports" title="More formats, and their settings">
      <Ellipsis />
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="menu exports" align="end" :side-offset="4" :collision-padding="8">
        <slot />
      </PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.exports {
  width: 264px;
}

.exports > * + * {
  margin-top: 4px;
  border-top: 1px solid var(--line);
}

.exports .choices {
  gap: 6px;
  padding: 8px 10px;
}

.exports .choices label {
  justify-content: space-between;
}

.exports .choices .field {
  width: 120px;
  height: 26px;
  padding: 0 5px;
}
</style>
