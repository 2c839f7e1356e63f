<script setup lang="ts">
import BallFold from './BallFold.vue'
import LinearConstraintsFold from './LinearConstraintsFold.vue'
import OperatorSection from './OperatorSection.vue'
import OtherParameters from '../OtherParameters.vue'
import RowsTable from '../RowsTable.vue'
</script>

<template>
  <OperatorSection />
  <RowsTable />
  <OtherParameters />
  <div>
    <BallFold />
    <LinearConstraintsFold />
    <slot />
  </div>
</template>
