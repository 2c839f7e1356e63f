<script setup lang="ts">
import NameSelect from '../ui/NameSelect.vue'

defineProps<{
  label: string
  names: string[]
  index: number
  /** Shows the label, where no title stands beside the choice. */
  captioned?: boolean
}>()
defineEmits<{ choose: [name: string] }>()
</script>

<template>
  <span v-if="names.length > 1" class="small row">
    <span v-if="captioned" class="muted" aria-hidden="true">{{ label }}</span>
    <NameSelect v-bind="{ label, names }" :value="names[index]" @choose="$emit('choose', $event)" />
  </span>
</template>

<style scoped>
.small {
  align-self: center;
  max-width: 100%;
}

.small :deep(.field) {
  height: 24px;
  padding: 0 3px;
}
</style>
