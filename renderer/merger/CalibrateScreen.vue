<script setup lang="ts">
import TableScreen from '../import/TableScreen.vue'
import TableCalibration from './TableCalibration.vue'
</script>

<template>
  <TableScreen use="calibrate" title="Calibrate from data">
    <template #advice>
      Give each plant a row, with its <strong>name</strong>, its <strong>quantity</strong> or
      <strong>share</strong>, and any of <strong>owner</strong>, <strong>margin</strong> and
      <strong>capacity</strong>. Products that differ have a <strong>price</strong> too. You get a model that
      reproduces the market.
    </template>
    <template #default="{ table }"><TableCalibration :key="table.key" :table="table" /></template>
  </TableScreen>
</template>
