import type { MarketModel } from '../../../src/games/cournot/schema.ts'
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

export function constraintColumns({ markets, constraints = [] }: MarketModel): Column<Constraint>[] {
  const canChoose = markets.length > 1 || constraints.some(({ market }) => market !== undefined)
  return [
    nameColumn('Constraint'),
    optionalColumn('perUnit', { title: 'Per unit', kind: 'number' }, '1'),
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
