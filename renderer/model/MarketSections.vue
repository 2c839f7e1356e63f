<script setup lang="ts">
import DeliveryTable from './DeliveryTable.vue'
import MarketFormulas from './MarketFormulas.vue'
import MarketsFold from './MarketsFold.vue'
import OtherParameters from './OtherParameters.vue'
import RowsTable from './RowsTable.vue'
import SharedConstraintsFold from './SharedConstraintsFold.vue'
</script>

<template>
  <MarketFormulas />
  <RowsTable />
  <DeliveryTable />
  <OtherParameters />
  <div class="folds">
    <MarketsFold />
    <SharedConstraintsFold />
  </div>
</template>

<style scoped>
/* These run on into the editor's own folded sections, without its gap. */
.folds {
  margin-bottom: -20px;
}
</style>
