<script setup lang="ts">
import TableScreen from '../import/TableScreen.vue'
import TableReview from './TableReview.vue'
</script>

<template>
  <TableScreen use="review" title="Review a merger">
    <template #advice>
      Give each product a row, with its <strong>name</strong>, <strong>price</strong> and
      <strong>share</strong>, any <strong>owner</strong> and <strong>nest</strong>, and a
      <strong>margin</strong> or two. You choose the deal, and see what it does to prices under each demand
      system.
    </template>
    <template #default="{ table }"><TableReview :key="table.key" :table="table" /></template>
  </TableScreen>
</template>
