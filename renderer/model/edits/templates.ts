import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import type { Template } from '../../../src/games/cournot/templates.ts'
import { type Model, rowsOf } from '../../../src/games/kinds.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { textOf } from './amounts.ts'
import { includesName, namesOf } from './names.ts'
import { parameterOf, removeColumn, removeParameter, setParameter } from './parameters.ts'

export type CostedModel = Exclude<Model, { kind: 'inequality' }>

/**
 * Puts a template's formula in place with `write`, and drops the parameters that only the old formula used.
 * A name that another formula uses keeps its value, and so does a column that the user has filled.
 */
export function applyTemplate(
  model: CostedModel,
  template: Template,
  write: (formula: string) => void,
): void {
  const { formula, parameters, firmParameters = {} } = template
  const usedBefore = namesOf(model).used
  write('')
  const usedElsewhere = namesOf(model).used
  write(formula)

  for (const name of usedBefore.filter((used) => !includesName(usedElsewhere, used))) {
    removeParameter(model, name)
    if (!includesName(Object.keys(firmParameters), name)) removeColumn(model, name)
  }
  for (const [name, value] of Object.entries(parameters)) {
    setParameter(model, name, parameterOf(model, name) ?? value)
  }
  for (const [name, value] of Object.entries(firmParameters)) {
    if (parameterOf(model, name) !== undefined) continue
    for (const firm of rowsOf(model)) setParameter(firm, name, parameterOf(firm, name) ?? value)
  }
}

/** Each market has parameters of its own: where another formula has `a`, the second market's is `a_2`. */
export function applyDemandTemplate(model: MarketModel, m: number, template: Template): void {
  const write = (formula: string) => {
    delete model.markets[m].demand
    model.markets[m].price = formula
  }
  const others = model.markets.filter((_, k) => k !== m)
  if (others.length === 0) {
    applyTemplate(model, template, write)
    return
  }
  const { used, columns } = namesOf({ ...model, markets: others })
  const names = Object.keys(template.parameters)
  const suffixOf = (count: number) => (count === 1 ? '' : `_${count}`)
  let count = m + 1
  while (names.some((name) => includesName([...used, ...columns], name + suffixOf(count)))) count++
  const own = (word: string) => (names.includes(word) ? word + suffixOf(count) : word)
  const parameters = Object.entries(template.parameters).map(([name, value]) => [own(name), value] as const)
  const formula = template.formula.replace(/\w+/g, own)
  applyTemplate(model, { ...template, formula, parameters: Object.fromEntries(parameters) }, write)
}

export const templateOf = (templates: readonly Template[], formula: Amount | undefined) =>
  templates.find((template) => template.formula === textOf(formula).replace(/_\d+/g, ''))
