import type { MarketModel } from '../../../src/model/schema.ts'
import type { Template } from '../../../src/model/templates.ts'
import { includesName, namesOf } from './names.ts'
import { parameterOf, removeColumn, removeParameter, setParameter } from './parameters.ts'

/**
 * Puts a template's formula in place with `write`, and drops the parameters that only the old formula used.
 * A name that another formula uses keeps its value, and so does a column that the user has filled.
 */
export function applyTemplate(
  model: MarketModel,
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
    for (const firm of model.firms) setParameter(firm, name, parameterOf(firm, name) ?? value)
  }
}
