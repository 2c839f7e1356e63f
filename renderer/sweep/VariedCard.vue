<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import type { Changeable } from '../../src/model/changeable.ts'
import { formatBriefly } from '../../src/report/numbers.ts'
import { typedText } from '../ui/text.ts'

const { name, parameters } = defineProps<{
  title: string
  name: string
  parameters: Changeable[]
  removable: boolean
}>()
const emit = defineEmits<{ choose: [parameter: Changeable]; remove: [] }>()

const chosen = computed(() => parameters.find((parameter) => parameter.name === name))
const groups = computed(() => {
  const byGroup = new Map<string, Changeable[]>()
  for (const parameter of parameters)
    byGroup.set(parameter.group, [...(byGroup.get(parameter.group) ?? []), parameter])
  return byGroup
})

function choose(event: Event): void {
  const parameter = parameters.find((it) => it.name === typedText(event))
  if (parameter) emit('choose', parameter)
}
</script>

<template>
  <section class="card stack" :aria-label="title">
    <div class="row">
      <select class="field" aria-label="Parameter" :value="name" @change="choose">
        <option v-if="!chosen" :value="name" disabled>{{ name }}</option>
        <optgroup v-for="[group, members] in groups" :key="group" :label="group">
          <option v-for="member in members" :key="member.name" :value="member.name">
            {{ member.label }}
          </option>
        </optgroup>
      </select>
      <span v-if="chosen?.value !== undefined" class="muted">now {{ formatBriefly(chosen.value, 6) }}</span>
      <button
        v-if="removable"
        class="icon-button pushed"
        aria-label="Remove this parameter"
        title="Remove this parameter"
        @click="$emit('remove')"
      >
        <X />
      </button>
    </div>
    <div class="figures row"><slot :parameter="chosen" /></div>
  </section>
</template>

<style scoped>
select {
  width: 220px;
  font-weight: 600;
}

.figures {
  align-items: end;
}
</style>
