import type { PriceModel, SystemName } from '../schema.ts'

const DEMAND_KEYS = ['quality', 'nest', 'intercept', 'demand'] as const

/** What each system reads of a product. */
export const KEYS_READ: Record<SystemName, (typeof DEMAND_KEYS)[number][]> = {
  logit: ['quality', 'nest'],
  ces: ['quality', 'nest'],
  linear: ['intercept'],
  aids: ['intercept'],
  formulas: ['demand'],
  identical: [],
}

/** Of inputs that have no effect. */
export function modelWarnings({ demand, products }: PriceModel): string[] {
  const unread = DEMAND_KEYS.filter(
    (key) => !KEYS_READ[demand.system].includes(key) && products.some((row) => row[key] !== undefined),
  )
  const warnings = unread.map(
    (key) => `The products' ${key} has no effect: the demand system "${demand.system}" does not read it.`,
  )
  if (demand.system !== 'logit' && demand.system !== 'ces') return warnings
  const hasNests = products.some(({ nest }) => nest !== undefined)
  if (hasNests && demand.nesting === undefined)
    warnings.push('The nests have no effect until the demand has a nesting above 0.')
  if (!hasNests && demand.nesting) warnings.push('The nesting has no effect, since no product names a nest.')
  return warnings
}
