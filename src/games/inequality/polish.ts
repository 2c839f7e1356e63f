import { Matrix, solve } from 'ml-matrix'
import { dot, isFiniteVector, largest, sumOf, largestDifference } from '../../maths/vector.ts'
import { type Method, jumpTo } from '../../methods/method.ts'
import { operatorAt } from '../../methods/problem/inequality.ts'
import type { StatedInequality } from './from-model.ts'
import { exactZeros, isSolution } from './gap.ts'

const STEPS = 4
const LARGEST_DENSE = 300

/**
 * Moves to a verified solution nearby, if there is one. A method stops by its largest force, which can leave a much smaller
 * variable short of digits, so Newton steps on the variables inside their pieces give each its own.
 */
export function* polishSolution(inequality: StatedInequality, state: Float64Array): Method<boolean> {
  const count = inequality.names.length
  const next = state.slice()
  const [x, shadowPrices] = [next.subarray(0, count), next.subarray(count)]
  const canStep = !inequality.ball && count <= LARGEST_DENSE
  for (let step = 0; step <= (canStep ? STEPS : 0); step++) {
    if (step > 0 && !newtonStep(inequality, x, shadowPrices)) return false
    x.set((yield* exactZeros(inequality, x, shadowPrices)) ?? x)
    if (!(yield* isSolution(inequality, next))) continue
    if (largestDifference(next, state) > 0) yield jumpTo(state, next, 'polish')
    return true
  }
  return false
}

/** In place. False if it has no finite value, or leaves a shadow price negative. */
function newtonStep(inequality: StatedInequality, x: Float64Array, shadowPrices: Float64Array): boolean {
  const { terms, constraints } = inequality
  const free = terms.flatMap(({ cost }, i) => {
    const piece = cost.pieces.find(({ lo, hi }) => lo < x[i] && x[i] < hi)
    return piece ? [{ i, marginal: piece.f.slope }] : []
  })
  const binding = [...constraints.keys()].filter((k) => shadowPrices[k] > 0)
  const [slope, jacobian] = [operatorAt(inequality, x), inequality.jacobian(x)]
  // Each row holds its equation's slopes, and last its error.
  const rows = [
    ...free.map(({ i, marginal }) => [
      ...free.map(({ i: j }) => jacobian[i][j] + (i === j ? marginal.slope.at(x[i]) : 0)),
      ...binding.map((k) => constraints[k].coefficients[i]),
      slope[i] + marginal.at(x[i]) + sumOf(binding, (k) => shadowPrices[k] * constraints[k].coefficients[i]),
    ]),
    ...binding.map((k) => {
      const { coefficients, limit } = constraints[k]
      return [...free.map(({ i }) => coefficients[i]), ...binding.map(() => 0), dot(coefficients, x) - limit]
    }),
  ].map((row) => {
    const scale = largest(row.slice(0, -1)) || 1
    return row.map((entry) => entry / scale)
  })
  if (free.length === 0 || !rows.flat().every(Number.isFinite)) return false
  const errors = Matrix.columnVector(rows.map((row) => row[rows.length]))
  const change = solve(
    rows.map((row) => row.slice(0, -1)),
    errors,
    true,
  ).to1DArray()
  free.forEach(({ i }, f) => (x[i] -= change[f]))
  binding.forEach((k, b) => (shadowPrices[k] -= change[free.length + b]))
  return isFiniteVector(x) && shadowPrices.every((price) => price >= 0)
}
