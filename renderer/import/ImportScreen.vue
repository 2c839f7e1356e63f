<script setup lang="ts">
import { computed } from 'vue'
import { useActions } from '../app/actions.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import MessageBar from '../ui/MessageBar.vue'
import FirmsImport from './FirmsImport.vue'
import TableScreen from './TableScreen.vue'

const drafts = useDrafts()
const actions = useActions()
const navigation = useNavigation()
const model = computed(() => drafts.current?.present.model)

function startMarket(): void {
  actions.newMarket()
  navigation.go({ screen: 'import' })
}
</script>

<template>
  <TableScreen use="import" title="Import firms">
    <template #advice>
      Give each firm a row, with its <strong>name</strong> and any of <strong>owner</strong>,
      <strong>cost</strong>, <strong>min</strong>, <strong>capacity</strong> and <strong>conduct</strong>. Any
      other column of numbers is a parameter.
    </template>
    <template #default="{ table }">
      <FirmsImport
        v-if="model && model.kind !== 'inequality'"
        :key="table.key"
        :table="table"
        :model="model"
      />
      <MessageBar v-else tone="caution">
        Firms belong in a market, and no market is open.
        <template #end><button class="link" @click="startMarket">Import into a new market</button></template>
      </MessageBar>
    </template>
  </TableScreen>
</template>
