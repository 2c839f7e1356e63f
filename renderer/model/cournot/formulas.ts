import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import type { Amount, Costs } from '../../../src/input/fields.ts'
import { headingOf } from '../../../src/maths/formula/heading.ts'
import { subjectOf } from '../../../src/maths/formula/parse.ts'

type MarketRow = MarketModel['markets'][number]

/** The key under which a market's formula is kept. */
export const demandKey = (market: MarketRow) => (market.demand === undefined ? 'price' : 'demand')

export const costKey = (holder: Costs) =>
  holder.cost === undefined && holder.marginalCost !== undefined ? 'marginalCost' : 'cost'

const argumentOf = (formula: Amount | undefined) =>
  subjectOf(formula) ? headingOf(String(formula))?.argument : undefined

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

export function costSymbols(holder: Costs): [name: string, argument: string] {
  const formula = holder[costKey(holder)]
  const subject = subjectOf(formula)
  const isMarginal = subject === 'marginal cost' || costKey(holder) === 'marginalCost'
  return [subject === 'average cost' ? 'AC' : isMarginal ? 'MC' : 'C', argumentOf(formula) ?? 'q']
}
