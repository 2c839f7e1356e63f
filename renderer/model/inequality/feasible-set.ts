import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import { assign, readAmount, textOf } from '../edits/amounts.ts'
import { firstFree, nameColumn, type Column } from '../edits/sheet.ts'

type Constraint = NonNullable<InequalityModel['constraints']>[number]

/** A ball allows no other bounds, so they go. */
export function toBall(model: InequalityModel): void {
  model.ball = { radius: 1 }
  for (const row of model.variables) {
    delete row.min
    delete row.max
  }
}

export function linearColumns({ variables }: InequalityModel): Column<Constraint>[] {
  const coefficients = variables.map(({ name }, i): Column<Constraint> => ({
    title: name,
    kind: 'number',
    path: ['coefficients', i],
    read: (constraint) => ({ text: textOf(constraint.coefficients.at(i)), placeholder: '0' }),
    write(constraint, text) {
      // A list of the wrong length, from a file, is mended by the first edit.
      constraint.coefficients = variables.map((_, j) => constraint.coefficients.at(j) ?? 0)
      constraint.coefficients[i] = text.trim() ? readAmount(text) : 0
    },
  }))
  const limit: Column<Constraint> = {
    title: 'At most',
    kind: 'number',
    path: ['limit'],
    read: (constraint) => ({ text: textOf(constraint.limit), required: true, placeholder: '?' }),
    write: (constraint, text) => (constraint.limit = readAmount(text)),
  }
  return [nameColumn('Constraint'), ...coefficients, limit]
}

/** Adds limits on the sum of the variables until there are `count`. */
export function linearGrownTo(model: InequalityModel, count: number): Constraint[] {
  model.constraints ??= []
  const { constraints, variables } = model
  while (constraints.length < count) {
    const name = firstFree(
      (n) => `Limit ${n}`,
      1,
      constraints.map((other) => other.name),
    )
    constraints.push({ name, coefficients: variables.map(() => 1), limit: 10 })
  }
  return constraints
}

export function removeLinear(model: InequalityModel, first: number, count: number): void {
  model.constraints?.splice(first, count)
  assign(model, 'constraints', model.constraints ?? [])
}
