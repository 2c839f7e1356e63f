import type { Amount, Costs } from '../../src/input/fields.ts'
import { headingOf as headingIn } from '../../src/maths/formula/heading.ts'
import { subjectOf } from '../../src/maths/formula/parse.ts'
import { equation, latexOf, subscripted } from './equations.ts'

export const costKey = (holder: Costs) =>
  holder.cost === undefined && holder.marginalCost !== undefined ? 'marginalCost' : 'cost'

export const argumentOf = (formula: Amount | undefined) =>
  subjectOf(formula) ? headingIn(String(formula))?.argument : undefined

export function costSymbols(holder: Costs): [name: string, argument: string] {
  const formula = holder[costKey(holder)]
  const subject = subjectOf(formula)
  const isMarginal = subject === 'marginal cost' || costKey(holder) === 'marginalCost'
  return [subject === 'average cost' ? 'AC' : isMarginal ? 'MC' : 'C', argumentOf(formula) ?? 'q']
}

const symbolOf = (symbol: string, owner?: string) =>
  owner === undefined ? symbol : subscripted(symbol, owner)
export const headingOf = ([name, argument]: [string, string], owner?: string) =>
  `${symbolOf(name, owner)}(${latexOf(argument)})`

export const costEquations = (holder: Costs, owner?: string) => [
  ...equation(headingOf(costSymbols(holder), owner), holder[costKey(holder)]),
  ...equation(symbolOf('F', owner), holder.fixedCost),
]
