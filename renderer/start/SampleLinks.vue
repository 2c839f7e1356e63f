<script setup lang="ts">
import { openSample, SAMPLES } from './samples.ts'
</script>

<template>
  <p class="row">
    No table at hand? Try
    <button
      v-for="sample in SAMPLES"
      :key="sample.file"
      class="link"
      :title="sample.about"
      @click="openSample(sample)"
    >
      {{ sample.file }}
    </button>
  </p>
</template>
