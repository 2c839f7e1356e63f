import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { assign, readAmount, textOf } from '../edits/amounts.ts'
import { firstFree, nameColumn, optionalColumn, type Column } from '../edits/sheet.ts'

type Constraint = NonNullable<MarketModel['constraints']>[number]

const LIMIT: Column<Constraint> = {
  title: 'Limit',
  kind: 'number',
  path: ['limit'],
  read: ({ limit }) => ({ text: textOf(limit), required: true, placeholder: '?' }),
  write: (constraint, text) => (constraint.limit = readAmount(text)),
}

const PER_UNIT: Column<Constraint> = {
  title: 'Per unit',
  kind: 'number',
  path: ['perUnit'],
  read: ({ perUnit }) =>
    typeof perUnit === 'object'
      ? { text: '', placeholder: 'by market' }
      : { text: textOf(perUnit), placeholder: '1' },
  write(constraint, text) {
    if (text.trim() || typeof constraint.perUnit !== 'object') assign(constraint, 'perUnit', readAmount(text))
  },
}

/** A constraint's coefficients by market, whichever way it is written. */
function byMarket({ perUnit = 1, market }: Constraint, names: string[]): Record<string, Amount> {
  if (typeof perUnit === 'object') return perUnit
  return Object.fromEntries((market === undefined ? names : [market]).map((name) => [name, perUnit]))
}

function marketColumn(name: string, names: string[]): Column<Constraint> {
  const keyIn = (uses: Record<string, Amount>) =>
    Object.keys(uses).find((key) => key.trim() === name.trim()) ?? name
  return {
    title: `In ${name}`,
    kind: 'number',
    path: ['perUnit', name],
    read(constraint) {
      const uses = byMarket(constraint, names)
      const text = textOf(Object.hasOwn(uses, keyIn(uses)) ? uses[keyIn(uses)] : undefined)
      return typeof constraint.perUnit === 'object'
        ? { text, placeholder: '0' }
        : { text: '', placeholder: text || '0' }
    },
    write(constraint, text) {
      if (!text.trim() && typeof constraint.perUnit !== 'object') return
      const uses = { ...byMarket(constraint, names) }
      assign(uses, keyIn(uses), readAmount(text))
      constraint.perUnit = uses
      delete constraint.market
    },
  }
}

export const isByMarket = ({ constraints = [] }: MarketModel) =>
  constraints.some(({ perUnit }) => typeof perUnit === 'object')

export function constraintColumns(
  model: MarketModel,
  showsMarkets = isByMarket(model),
): Column<Constraint>[] {
  const { markets, constraints = [] } = model
  const names = markets.map(({ name }) => name)
  const canChoose = markets.length > 1 || constraints.some(({ market }) => market !== undefined)
  return [
    nameColumn('Constraint'),
    PER_UNIT,
    ...(showsMarkets ? names.map((name) => marketColumn(name, names)) : []),
    ...(canChoose ? [optionalColumn('market', { title: 'Market', kind: 'name' }, 'all')] : []),
    LIMIT,
  ]
}

/** Adds quotas on total sales until there are `count`. */
export function constraintsGrownTo(model: MarketModel, count: number): Constraint[] {
  model.constraints ??= []
  const { constraints } = model
  while (constraints.length < count) {
    const taken = constraints.map(({ name }) => name)
    constraints.push({ name: firstFree((n) => (n === 1 ? 'Quota' : `Quota ${n}`), 1, taken), limit: 100 })
  }
  return constraints
}

export function removeConstraints(model: MarketModel, first: number, count: number): void {
  model.constraints?.splice(first, count)
  assign(model, 'constraints', model.constraints ?? [])
}
