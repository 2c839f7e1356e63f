import { defineStore } from 'pinia'
import { computed, reactive } from 'vue'
import type { MarketFacts } from '../../src/studies/calibration/cournot.ts'
import { readFigure } from './figure.ts'

/** What the user has typed of the market, kept so that they can come back and try another form. */
export const useFacts = defineStore('facts', () => {
  const typed = reactive({ price: '', elasticity: '', quantity: '' })
  const forms = reactive<Pick<MarketFacts, 'demand' | 'cost'>>({ demand: 'linear', cost: 'constant' })
  const read = computed((): MarketFacts => ({
    price: readFigure(typed.price),
    elasticity: readFigure(typed.elasticity),
    quantity: readFigure(typed.quantity),
    ...forms,
  }))
  return { typed, forms, read }
})
