import { defineStore } from 'pinia'
import { computed, reactive } from 'vue'
import type { DemandName, MarketFacts } from '../../src/studies/calibration/facts.ts'
import type { Competition } from '../../src/studies/calibration/observations.ts'
import { readFigure, readPerCent } from './figure.ts'

export const DEMANDS: Record<Competition, Partial<Record<DemandName, string>>> = {
  quantity: { linear: 'Linear', isoelastic: 'Isoelastic' },
  price: { logit: 'Logit', ces: 'CES', pcaids: 'PCAIDS', linear: 'Linear' },
}

const FIELDS = {
  price: ['Price', 'In the table'],
  elasticity: ['Elasticity', 'From margins'],
  quantity: ['Total quantity', ''],
  outsideShare: ['Outside share, %', 'From the data'],
  priceSensitivity: ['Price sensitivity', 'From margins'],
  substitution: ['Substitution', 'From margins'],
  nesting: ['Nesting', 'From margins'],
}

export type FactKey = keyof typeof FIELDS

interface Forms extends Pick<MarketFacts, 'cost'> {
  competition: Competition
  demands: Record<Competition, DemandName>
}

/** What the user has typed of the market, kept so that they can come back and try another form. */
export const useFacts = defineStore('facts', () => {
  const typed = reactive(
    Object.fromEntries(Object.keys(FIELDS).map((key) => [key, ''])) as Record<FactKey, string>,
  )
  const forms = reactive<Forms>({
    competition: 'quantity',
    demands: { quantity: 'linear', price: 'logit' },
    cost: 'constant',
  })
  const demand = computed(() => forms.demands[forms.competition])

  /** Those that the chosen demand reads. */
  const keys = computed((): FactKey[] => {
    const common: FactKey[] = ['price', 'elasticity', 'quantity']
    if (forms.competition === 'quantity' || demand.value === 'pcaids') return common
    return [
      ...common,
      'outsideShare',
      demand.value === 'ces' ? 'substitution' : 'priceSensitivity',
      'nesting',
    ]
  })

  /** A field that the table makes needless is shown only while it holds something. */
  function fieldsFor(roles: string[]) {
    const isNeedless: Partial<Record<FactKey, boolean>> = {
      price: forms.competition === 'price' && roles.includes('price'),
      quantity: roles.includes('quantity') || roles.includes('revenue'),
      nesting: !roles.includes('nest'),
    }
    return keys.value
      .filter((key) => typed[key] || !isNeedless[key])
      .map((key) => ({
        key,
        label: FIELDS[key][0],
        hint: key === 'price' && !roles.includes(key) ? '' : FIELDS[key][1],
      }))
  }

  const read = computed((): MarketFacts => ({
    ...Object.fromEntries(
      keys.value.map((key) => [key, (key === 'outsideShare' ? readPerCent : readFigure)(typed[key])]),
    ),
    competition: forms.competition,
    demand: demand.value,
    ...(forms.competition === 'quantity' && { cost: forms.cost }),
  }))
  return { typed, forms, read, fieldsFor }
})
