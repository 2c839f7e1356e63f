<script setup lang="ts">
import NameSelect from '../ui/NameSelect.vue'

defineProps<{ label: string; names: string[]; index: number }>()
defineEmits<{ choose: [name: string] }>()
</script>

<template>
  <NameSelect
    v-if="names.length > 1"
    class="small"
    v-bind="{ label, names }"
    :value="names[index]"
    @choose="$emit('choose', $event)"
  />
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
