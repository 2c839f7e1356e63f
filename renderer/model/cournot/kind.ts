import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { costEquations, headingOf } from '../cost-formulas.ts'
import { equation } from '../equations.ts'
import type { KindEditor } from '../kinds.ts'
import MarketSections from './MarketSections.vue'
import { BLANK_MARKET } from './blank.ts'
import { demandKey, demandSymbols } from './formulas.ts'

export const COURNOT: KindEditor<MarketModel> = {
  sections: MarketSections,
  blank: BLANK_MARKET,
  firmsSet: { label: 'Quantities', hint: 'The price clears the market (Cournot)' },
  question: 'What does each firm produce in equilibrium, at what price, and who gains?',
  game: 'Firms choose quantities. The price P depends on total output Q, and a firm that produces q has the cost C.',
  equations: (model) => [
    ...model.markets.flatMap((market, _, { length }) =>
      equation(
        headingOf(demandSymbols(market), length > 1 ? market.name : undefined),
        market[demandKey(market)],
      ),
    ),
    ...costEquations(model),
    ...model.firms.flatMap((firm) =>
      (firm.cost ?? firm.marginalCost ?? firm.fixedCost) ? costEquations(firm, firm.name) : [],
    ),
  ],
}
