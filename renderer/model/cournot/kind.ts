import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import type { Costs } from '../../../src/input/fields.ts'
import { equation, latexOf, subscripted } from '../equations.ts'
import type { KindEditor } from '../kinds.ts'
import MarketSections from './MarketSections.vue'
import { BLANK_MARKET } from './blank.ts'
import { costKey, costSymbols, demandKey, demandSymbols } from './formulas.ts'

const symbolOf = (symbol: string, owner?: string) =>
  owner === undefined ? symbol : subscripted(symbol, owner)
const headingOf = ([name, argument]: [string, string], owner?: string) =>
  `${symbolOf(name, owner)}(${latexOf(argument)})`

const costEquations = (holder: Costs, owner?: string) => [
  ...equation(headingOf(costSymbols(holder), owner), holder[costKey(holder)]),
  ...equation(symbolOf('F', owner), holder.fixedCost),
]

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
