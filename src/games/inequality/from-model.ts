import type { Amount } from '../../input/fields.ts'
import type { Path } from '../../input/mistake.ts'
import { ModelReader, type Scope } from '../../input/reader.ts'
import { readCosts } from '../../input/row-cost.ts'
import { compileOfMany } from '../../maths/formula/compile.ts'
import { derivative } from '../../maths/formula/derivative.ts'
import { greekForm } from '../../maths/formula/greek.ts'
import { variable, type Tree } from '../../maths/formula/tree.ts'
import { inside } from '../../maths/scalar/bisect.ts'
import { dot, largest } from '../../maths/vector.ts'
import { requireFeasible } from '../../methods/problem/feasibility.ts'
import type { Ball, Inequality, Term } from '../../methods/problem/inequality.ts'
import type { InequalityModel } from './schema.ts'

/** An inequality as a model file states it, with T's derivatives. */
export interface StatedInequality extends Inequality {
  /** A, where T is Ax + b. */
  matrix: Float64Array[] | null
  /** T's entries, where they are formulas. */
  formulas: Tree[] | null
  jacobian(x: Float64Array): Float64Array[]
}

type StatedOperator = Pick<StatedInequality, 'operator' | 'matrix' | 'formulas' | 'jacobian'>

export function inequalityOf(model: InequalityModel): StatedInequality {
  const names = model.variables.map(({ name }) => name)
  const reader = new ModelReader(model, 'variables', ['x', ...names])
  reader.requireDistinctNames('variables', model.variables)
  reader.requireDistinctNames('constraints', model.constraints ?? [])
  const scopes = model.variables.map((row, i) => reader.scope(row.parameters, i))
  const costs = readCosts(reader, {
    list: 'variables',
    rows: model.variables,
    scopes,
    shared: { cost: 0 },
    variable: 'x',
    floor: -Infinity,
  })
  const terms = costs.flatMap((cost, i): Term[] =>
    cost ? [{ name: names[i], cost, first: i, count: 1 }] : [],
  )
  const operator = readOperator(reader, model, scopes)
  const ball = readBall(reader, model, terms)
  const constraints = (model.constraints ?? []).map(({ name, coefficients, limit }, k) => ({
    name,
    coefficients: readVector(reader, model, coefficients, ['constraints', k, 'coefficients']),
    limit: reader.amount(limit, ['constraints', k, 'limit']),
  }))
  reader.finish()

  const start =
    ball?.center ??
    Float64Array.from(terms, ({ cost }) =>
      cost.lo === -cost.hi && cost.hi === Infinity ? 1 : inside(cost.lo, cost.hi),
    )
  const metric = operator.matrix && !ball ? diagonalMetric(operator.matrix) : start.map(() => 1)
  const inequality = { names, terms, ball, constraints, start, metricAt: () => metric, ...operator }
  requireFeasible(reader, inequality)
  return inequality
}

/** The inverse of A's diagonal, where that dominates as it does in a positive definite matrix. */
function diagonalMetric(matrix: Float64Array[]): Float64Array {
  const diagonal = Float64Array.from(matrix, (row, i) => row[i])
  const dominates = matrix.every(
    (row, i) => diagonal[i] > 0 && row.every((a, j) => a * a <= 4 * diagonal[i] * diagonal[j]),
  )
  const metric = diagonal.map((a) => (dominates ? 1 / a : 1))
  const most = largest(metric)
  return metric.map((value) => value / most)
}

function hasOnePerVariable(
  reader: ModelReader,
  model: InequalityModel,
  list: unknown[],
  path: Path,
): boolean {
  const count = model.variables.length
  if (list.length === count) return true
  reader.note(
    path,
    `The number of entries is ${list.length}, and of variables ${count}.`,
    'Give one for each variable.',
  )
  return false
}

function readVector(
  reader: ModelReader,
  model: InequalityModel,
  written: Amount[] | undefined,
  path: Path,
): Float64Array {
  if (!written || !hasOnePerVariable(reader, model, written, path))
    return new Float64Array(model.variables.length)
  return Float64Array.from(written, (amount, i) => reader.amount(amount, [...path, i]))
}

function readOperator(reader: ModelReader, model: InequalityModel, scopes: Scope[]): StatedOperator {
  const { matrix, offset, formulas } = model.operator
  if (formulas ? (matrix ?? offset) : !matrix) {
    reader.note(['operator'], 'The operator needs one form.', 'Give either matrix (and offset) or formulas.')
  }
  const form = formulas ? 'formulas' : 'matrix'
  const written = formulas ?? matrix
  if (written) hasOnePerVariable(reader, model, written, ['operator', form])
  if (formulas) return formulaOperator(readFormulas(reader, model, formulas, scopes))
  const rows = (matrix ?? []).map((row, i) => readVector(reader, model, row, ['operator', 'matrix', i]))
  const shift = readVector(reader, model, offset, ['operator', 'offset'])
  return {
    matrix: rows,
    formulas: null,
    jacobian: () => rows,
    operator(x, out) {
      for (let i = 0; i < rows.length; i++) out[i] = dot(rows[i], x) + shift[i]
    },
  }
}

function readFormulas(
  reader: ModelReader,
  model: InequalityModel,
  formulas: Amount[],
  scopes: Scope[],
): Tree[] {
  const names = model.variables.map(({ name }) => name)
  const trees = new Map(names.map((name, i) => [greekForm(name), variable(i)]))
  const variables = { names, meaning: ({ name }: { name: string }) => trees.get(greekForm(name)) }
  return formulas.flatMap(
    (formula, i) =>
      reader.formula(formula, ['operator', 'formulas', i], scopes.at(i) ?? reader.modelScope, variables) ??
      [],
  )
}

function formulaOperator(formulas: Tree[]): StatedOperator {
  const entries = formulas.map(compileOfMany)
  let slopes: ((x: Float64Array) => number)[][] | undefined
  return {
    matrix: null,
    formulas,
    jacobian(x) {
      slopes ??= formulas.map((formula) => formulas.map((_, j) => compileOfMany(derivative(formula, j))))
      return slopes.map((row) => Float64Array.from(row, (slope) => slope(x)))
    },
    operator(x, out) {
      for (let i = 0; i < entries.length; i++) out[i] = entries[i](x)
    },
  }
}

function readBall(reader: ModelReader, model: InequalityModel, terms: Term[]): Ball | null {
  if (!model.ball) return null
  const radius = reader.amount(model.ball.radius, ['ball', 'radius'])
  if (radius <= 0) reader.note(['ball', 'radius'], 'The radius is not positive.', 'Give a radius above 0.')
  for (const { cost, first } of terms) {
    for (const bound of (['min', 'max'] as const).filter(
      (key) => model.variables[first][key] !== undefined,
    )) {
      reader.note(
        ['variables', first, bound],
        'A ball allows no other bounds.',
        'Remove this bound, or the ball.',
      )
    }
    if (!cost.pieces.every(({ f }) => f.slope.slope.isConstant) || cost.pieces.length > 1) {
      reader.note(
        ['variables', first, 'cost'],
        'On a ball a cost must be of degree two at most.',
        'Use a*x^2 + b*x + c, or a box.',
      )
    }
  }
  return { radius, center: readVector(reader, model, model.ball.center, ['ball', 'center']) }
}
