import type { PriceModel } from '../../../src/games/bertrand/schema.ts'
import { costEquations } from '../cost-formulas.ts'
import { equation, subscripted } from '../equations.ts'
import type { KindEditor } from '../kinds.ts'
import PriceSections from './PriceSections.vue'
import { BLANK_PRICES } from './blank.ts'
import { SYSTEMS } from './systems.ts'

export const BERTRAND: KindEditor<PriceModel> = {
  sections: PriceSections,
  blank: BLANK_PRICES,
  firmsSet: { label: 'Prices', hint: 'Buyers choose among the products (Bertrand)' },
  question: 'What price does each product have in equilibrium, how much of it sells, and who gains?',
  game: 'Owners choose prices. The sales q of a product depend on all prices p, and have the cost C.',
  equations(model) {
    const { demand, products } = model
    const { equations, settings } = SYSTEMS[demand.system]
    const numbers: Partial<Record<string, unknown>> = demand
    return [
      ...equations(demand),
      ...settings.flatMap(({ key, symbol }) => {
        const value = numbers[key]
        return typeof value === 'number' || typeof value === 'string'
          ? equation(GREEK[symbol] ?? symbol, value)
          : []
      }),
      ...('formula' in demand ? equation('q(p)', demand.formula) : []),
      ...products.flatMap((row) =>
        row.demand === undefined ? [] : equation(subscripted('q', row.name), row.demand),
      ),
      ...costEquations(model),
      ...products.flatMap((row) =>
        (row.cost ?? row.marginalCost ?? row.fixedCost) ? costEquations(row, row.name) : [],
      ),
    ]
  },
}

const GREEK: Partial<Record<string, string>> = { α: '\\alpha', σ: '\\sigma' }
