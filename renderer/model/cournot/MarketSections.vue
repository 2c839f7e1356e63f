<script setup lang="ts">
import DeliveryTable from './DeliveryTable.vue'
import MarketFormulas from './MarketFormulas.vue'
import MarketsFold from './MarketsFold.vue'
import OtherParameters from '../OtherParameters.vue'
import RowsTable from '../RowsTable.vue'
import SharedConstraintsFold from './SharedConstraintsFold.vue'
import { FIRMS } from '../edits/columns.ts'
</script>

<template>
  <MarketFormulas />
  <RowsTable :layout="FIRMS" />
  <DeliveryTable />
  <OtherParameters />
  <div>
    <MarketsFold />
    <SharedConstraintsFold />
    <slot />
  </div>
</template>
