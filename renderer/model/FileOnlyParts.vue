<script setup lang="ts">
import { computed } from 'vue'
import type { InequalityModel } from '../../src/model/schema.ts'
import FoldedSection from '../ui/FoldedSection.vue'
import MistakeList from '../ui/MistakeList.vue'
import { useEditor } from './editor.ts'
import { fileOnlyParts } from './file-only.ts'

const { model, readonly, mistakesAt } = useEditor<InequalityModel>()

const parts = computed(() => fileOnlyParts(model.value))
const mistakes = computed(() => [...mistakesAt('constraints'), ...mistakesAt('ball')])
</script>

<template>
  <FoldedSection
    v-if="parts.length"
    title="Also in this model"
    :summary="parts.map(({ title }) => title).join(', ')"
    :alarmed="mistakes.length > 0"
  >
    <dl class="facts">
      <template v-for="{ title, lines } in parts" :key="title">
        <dt>{{ title }}</dt>
        <dd>
          <p v-for="line in lines" :key="line">{{ line }}</p>
        </dd>
      </template>
    </dl>
    <MistakeList :mistakes="mistakes" />
    <p v-if="!readonly" class="muted">
      These count in every solve. To change them, save the model, edit its file and open it.
    </p>
  </FoldedSection>
</template>
