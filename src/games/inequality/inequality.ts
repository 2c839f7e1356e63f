import { isPositiveDefinite } from '../../maths/definite.ts'
import { plus, times } from '../../maths/formula/build.ts'
import { type Tree, constant, variable } from '../../maths/formula/tree.ts'
import { largest, finiteOrNull } from '../../maths/vector.ts'
import { type Inequality, areAffine, operatorAt } from '../../methods/problem/inequality.ts'
import type { Game } from '../game.ts'
import type { Kind } from '../kind.ts'
import type { VariableOutcome } from '../result.ts'
import { inequalityOf, type StatedInequality } from './from-model.ts'
import { isSolution, judgeInequality } from './gap.ts'
import { polishSolution } from './polish.ts'
import { INEQUALITY_PRESENTATION, inequalitySentence } from './presentation.ts'
import { withRestarts } from './route.ts'
import { type InequalityModel, inequalityModel } from './schema.ts'

const LARGEST_PROVED = 200

/** A mixed variational inequality, stated as such. */
export const INEQUALITY: Kind<InequalityModel> = {
  ...INEQUALITY_PRESENTATION,
  schema: inequalityModel,
  rowList: 'variables',
  fields: { variables: ['min', 'max'], constraints: ['limit'] },
  variableNames: ({ variables }) => ['x', ...variables.map(({ name }) => name)],
  rowAmounts: (_, { cost, min, max }) => [cost, min, max],
  modelAmounts: ({ operator: { matrix, offset, formulas }, ball, constraints = [] }) =>
    [
      constraints.map(({ limit }) => limit),
      constraints.map(({ coefficients }) => coefficients),
      matrix,
      offset,
      formulas,
      ball?.radius,
      ball?.center,
    ].flat(2),
  hasOwners: false,
  prepare: (model) => gameOf(inequalityOf(model)),
}

function gameOf(stated: StatedInequality): Game<InequalityModel> {
  const { matrix, formulas, terms, start } = stated
  const abilities: Omit<Game<InequalityModel>, keyof Inequality> = {
    form: {
      words: { entry: 'The operator', source: 'it' },
      matrix,
      isAffine: () => areAffine(formulas ?? []),
      slopes: () => stated.jacobian(start),
      formulas: () => formulas ?? matrixFormulas(stated),
      sources: (x) => [formulas ?? [], x],
      isSolvedBy: (state) => isSolution(stated, state),
    },
    route: (problem, beginning, firstStep) => withRestarts(stated, problem, beginning, firstStep),
    *lastDigits(point) {
      if (!(yield* isSolution(stated, point))) yield* polishSolution(stated, point)
    },
    judge: (state) => judgeInequality(stated, state),
    outcome(x, { finding }) {
      const slope = operatorAt(stated, x)
      const variables = terms.map(({ name, cost }, i): VariableOutcome => ({
        name,
        value: x[i],
        operator: finiteOrNull(slope[i]),
        cost: finiteOrNull(cost.at(x[i])),
        binding: x[i] >= cost.hi ? 'max' : x[i] <= cost.lo ? 'min' : null,
      }))
      return { ...inequalitySentence(finding), warnings: [], variables }
    },
    exploration: {
      randomStart: (random) => inequalityStart(stated, random),
      isProvedUnique: () => isStronglyMonotone(stated),
      exhaustive: 'inequality',
    },
  }
  return Object.assign(stated, abilities)
}

/** Two solutions x and y have ⟨T(x) − T(y), x − y⟩ ≤ 0, whatever h is, which a positive definite matrix rules out. */
function isStronglyMonotone(stated: StatedInequality): boolean {
  return (
    stated.names.length <= LARGEST_PROVED &&
    areAffine(stated.formulas ?? []) &&
    isPositiveDefinite(stated.jacobian(stated.start))
  )
}

function matrixFormulas(stated: StatedInequality): Tree[] {
  const offset = operatorAt(stated, new Float64Array(stated.names.length))
  return (stated.matrix ?? []).map((row, i) =>
    row.reduce((sum, a, j) => plus(sum, times(constant(a), variable(j))), constant(offset[i])),
  )
}

function inequalityStart({ terms, start }: StatedInequality, random: () => number): Float64Array {
  const reach = (largest(start) || 1) * 10 ** (2 * random())
  return Float64Array.from(terms, ({ cost }, i) => {
    const [lo, hi] = [Math.max(cost.lo, start[i] - reach), Math.min(cost.hi, start[i] + reach)]
    return lo + (hi - lo) * random()
  })
}
