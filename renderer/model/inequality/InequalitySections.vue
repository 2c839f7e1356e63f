<script setup lang="ts">
import BallFold from './BallFold.vue'
import LinearConstraintsFold from './LinearConstraintsFold.vue'
import OperatorSection from './OperatorSection.vue'
import OtherParameters from '../OtherParameters.vue'
import RowsTable from '../RowsTable.vue'
import { VARIABLES } from '../edits/columns.ts'
</script>

<template>
  <OperatorSection />
  <RowsTable :layout="VARIABLES" />
  <OtherParameters />
  <div>
    <BallFold />
    <LinearConstraintsFold />
    <slot />
  </div>
</template>
