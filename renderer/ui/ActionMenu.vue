<script setup lang="ts" generic="Item">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'

defineOptions({ inheritAttrs: false })
defineProps<{ items: readonly Item[] }>()
defineEmits<{ choose: [item: Item] }>()
defineSlots<{ default(): unknown; item(props: { item: Item }): unknown }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger v-bind="$attrs"><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" align="end" :side-offset="4" :collision-padding="8">
        <DropdownMenuItem v-for="(item, index) in items" :key="index" @select="$emit('choose', item)">
          <slot name="item" :item="item" />
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
