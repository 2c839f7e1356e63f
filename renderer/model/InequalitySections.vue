<script setup lang="ts">
import FileOnlyParts from './FileOnlyParts.vue'
import OperatorSection from './OperatorSection.vue'
import OtherParameters from './OtherParameters.vue'
import RowsTable from './RowsTable.vue'
</script>

<template>
  <OperatorSection />
  <RowsTable />
  <OtherParameters />
  <FileOnlyParts />
</template>
