import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { subjectOf } from '../../../src/maths/formula/parse.ts'
import { argumentOf } from '../cost-formulas.ts'

type MarketRow = MarketModel['markets'][number]

/** The key under which a market's formula is kept. */
export const demandKey = (market: MarketRow) => (market.demand === undefined ? 'price' : 'demand')

/** The function that a market's formula gives, and of what: P and Q, or the reverse. */
export function demandSymbols(market: MarketRow): [name: string, argument: string] {
  const formula = market[demandKey(market)]
  const subject = subjectOf(formula) ?? demandKey(market)
  const isDirect = subject === 'demand' || (subject !== 'price' && demandKey(market) === 'demand')
  const [name, usual] = isDirect ? ['Q', 'P'] : ['P', 'Q']
  const isLower =
    !String(formula)
      .replace(/^[^<>=]*=/, '')
      .includes(usual) &&
    (isDirect || subjectOf(formula))
  return [name, argumentOf(formula) ?? (isLower ? usual.toLowerCase() : usual)]
}
