<script setup lang="ts">
import type { PriceModel } from '../../../src/games/bertrand/schema.ts'
import CostFormula from '../CostFormula.vue'
import OtherParameters from '../OtherParameters.vue'
import RowsTable from '../RowsTable.vue'
import { useEditor } from '../editor.ts'
import ConsumersFold from './ConsumersFold.vue'
import DemandSection from './DemandSection.vue'
import SlopesSection from './SlopesSection.vue'
import { PRODUCTS } from './products.ts'

const { model } = useEditor<PriceModel>()
</script>

<template>
  <DemandSection />
  <CostFormula />
  <RowsTable :layout="PRODUCTS" />
  <SlopesSection v-if="'slopes' in model.demand" />
  <OtherParameters />
  <div>
    <ConsumersFold v-if="model.demand.system === 'logit'" />
    <slot />
  </div>
</template>
