<script setup lang="ts">
import BallFold from './BallFold.vue'
import LinearConstraintsFold from './LinearConstraintsFold.vue'
import OperatorSection from './OperatorSection.vue'
import OtherParameters from './OtherParameters.vue'
import RowsTable from './RowsTable.vue'
</script>

<template>
  <OperatorSection />
  <RowsTable />
  <OtherParameters />
  <div class="folds">
    <BallFold />
    <LinearConstraintsFold />
  </div>
</template>

<style scoped>
/* These run on into the editor's own folded sections, without its gap. */
.folds {
  margin-bottom: -20px;
}
</style>
