<script setup lang="ts">
import DeliveryTable from './DeliveryTable.vue'
import MarketFormulas from './MarketFormulas.vue'
import MarketsFold from './MarketsFold.vue'
import OtherParameters from '../OtherParameters.vue'
import RowsTable from '../RowsTable.vue'
import SharedConstraintsFold from './SharedConstraintsFold.vue'
</script>

<template>
  <MarketFormulas />
  <RowsTable />
  <DeliveryTable />
  <OtherParameters />
  <div>
    <MarketsFold />
    <SharedConstraintsFold />
    <slot />
  </div>
</template>
