<script setup lang="ts">
import { computed } from 'vue'
import { kindOf, rowKeysOf } from '../../src/games/kinds.ts'
import { useActions } from '../app/actions.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { EDITORS } from '../model/kinds.ts'
import MessageBar from '../ui/MessageBar.vue'
import FirmsImport from './FirmsImport.vue'
import TableScreen from './TableScreen.vue'

/** Named in the advice, where the model's rows have them. */
const USUAL_COLUMNS = ['owner', 'cost', 'min', 'conduct', 'quality', 'nest']

const drafts = useDrafts()
const actions = useActions()
const navigation = useNavigation()
const market = computed(() => {
  const model = drafts.current?.present.model
  return model && kindOf(model).hasOwners ? model : undefined
})
const target = computed(() => market.value ?? EDITORS.market.blank)
const noun = computed(() => kindOf(target.value).words.row.toLowerCase())
const columns = computed(() => USUAL_COLUMNS.filter((key) => rowKeysOf(target.value).includes(key)))

function startMarket(): void {
  actions.newMarket()
  navigation.go({ screen: 'import' })
}
</script>

<template>
  <TableScreen use="import" :title="`Import ${noun}s`">
    <template #advice>
      Give each {{ noun }} a row, with its <strong>name</strong> and any of
      <strong>{{ columns.join(', ') }}</strong> and <strong>capacity</strong>. Any other column of numbers is
      a parameter.
    </template>
    <template #default="{ table }">
      <FirmsImport v-if="market" :key="table.key" :table="table" :model="market" />
      <MessageBar v-else tone="caution">
        Firms belong in a market, and no market is open.
        <template #end><button class="link" @click="startMarket">Import into a new market</button></template>
      </MessageBar>
    </template>
  </TableScreen>
</template>
