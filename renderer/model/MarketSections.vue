<script setup lang="ts">
import FileOnlyParts from './FileOnlyParts.vue'
import MarketFormulas from './MarketFormulas.vue'
import OtherParameters from './OtherParameters.vue'
import RowsTable from './RowsTable.vue'
</script>

<template>
  <MarketFormulas />
  <RowsTable />
  <OtherParameters />
  <FileOnlyParts />
</template>
