import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { equation, subscripted } from '../equations.ts'
import type { KindEditor } from '../kinds.ts'
import MarketSections from './MarketSections.vue'
import { BLANK_MARKET } from './blank.ts'

export const COURNOT: KindEditor<MarketModel> = {
  sections: MarketSections,
  blank: BLANK_MARKET,
  firmsSet: { label: 'Quantities', hint: 'The price clears the market (Cournot)' },
  question: 'What does each firm produce in equilibrium, at what price, and who gains?',
  game: 'Firms choose quantities. The price P depends on total output Q, and a firm that produces q has the cost C.',
  equations: ({ markets, cost, firms }) => [
    ...markets.flatMap(({ name, price }) =>
      equation(`${markets.length > 1 ? subscripted('P', name) : 'P'}(Q)`, price),
    ),
    ...equation('C(q)', cost),
    ...firms.flatMap((firm) => (firm.cost ? equation(`${subscripted('C', firm.name)}(q)`, firm.cost) : [])),
  ],
}
