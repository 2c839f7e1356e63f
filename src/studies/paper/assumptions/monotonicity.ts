/** Assumption A3: ⟨T(y), y − x̄⟩ + h(y) − h(x̄) ≥ 0 for all y in K and every solution x̄. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import type { Game } from '../../../games/game.ts'
import { add, isBounded, magnitude, type Interval } from '../../../maths/formula/interval.ts'
import { clamp } from '../../../maths/scalar/bisect.ts'
import { bestOf, largest, sumOf } from '../../../maths/vector.ts'
import { operatorAt, totalOf, withinBounds } from '../../../methods/problem/inequality.ts'
import { brokenLimit } from '../../../methods/problem/limits.ts'
import { matrixNorm } from '../../../methods/problem/lipschitz.ts'
import { TOLERANCE } from '../../../verdict/finding.ts'
import { jacobianBounds } from './operator.ts'
import { between, samplesOf } from './samples.ts'

/** True if T is shown to be monotone on K, which gives A3 by Remark 3.3. */
export function isMonotone(game: Game): boolean {
  if (game.form.isAffine()) return leastEigenvalue(game.form.slopes()) >= 0
  const jacobian = jacobianBounds(game)
  return jacobian !== null && isPositiveThroughout(jacobian)
}

/** Of the symmetric part. One that is negative by rounding alone counts as zero. */
function leastEigenvalue(rows: readonly ArrayLike<number>[]): number {
  const matrix = new Matrix(rows)
  const symmetric = Matrix.add(matrix, matrix.transpose()).div(2)
  const values = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true }).realEigenvalues
  const least = Math.min(...values)
  return least >= -8 * rows.length * Number.EPSILON * largest(values) ? Math.max(0, least) : least
}

/** Whether every matrix within the bounds is positive semidefinite: by its diagonal, or by its distance from the middle. */
function isPositiveThroughout(jacobian: Interval[][]): boolean {
  const doubled = jacobian.map((row, i) => row.map((entry, j) => add(entry, jacobian[j][i])))
  const dominates = (row: Interval[], i: number): boolean =>
    row[i].lo >= sumOf(row, (entry, j) => (i === j ? 0 : magnitude(entry)))
  if (doubled.every(dominates)) return true
  if (!doubled.flat().every(isBounded)) return false
  const middle = doubled.map((row) => row.map(({ lo, hi }) => (lo + hi) / 2))
  return leastEigenvalue(middle) >= matrixNorm(doubled.map((row) => row.map(({ lo, hi }) => (hi - lo) / 2)))
}

export interface Trial {
  tried: number
  /** A y at which the left side of (3.2) is negative. */
  witness: { point: number[]; value: number } | null
}

/** Tests (3.2) against one solution: far from it, close to it, and along each axis. */
export function testAgainst(game: Game, solution: Float64Array): Trial {
  const { terms, start } = game
  const points = samplesOf(game, clamp(1e5 / solution.length, solution.length > 10_000 ? 4 : 20, 1000))
    .flatMap((y, k) => {
      const alone = solution.map((x, i) => (i === k % solution.length ? y[i] : x))
      return [y, between(solution, y, 0.1), between(solution, y, 0.01), withinBounds(terms, alone)]
    })
    .filter((y) => !brokenLimit(game, y))
  const costs = terms.map((term) => term.cost.at(totalOf(term, solution)))
  const size = Math.max(largest(solution), largest(start))
  const trials = points.map((y) => {
    const slope = operatorAt(game, y)
    const there = terms.map((term) => term.cost.at(totalOf(term, y)))
    const value =
      sumOf(slope, (t, i) => t * (y[i] - solution[i])) + sumOf(there, (cost, t) => cost - costs[t])
    // The solution is known to a share of its size, and the costs to their rounding.
    const stake =
      sumOf(slope, (t, i) => Math.abs(t) * (size + Math.abs(y[i]))) +
      sumOf(there, Math.abs) +
      sumOf(costs, Math.abs)
    return { y, value, depth: -value / stake || 0 }
  })
  const refuting = trials.filter(({ depth }) => depth > TOLERANCE)
  if (refuting.length === 0) return { tried: points.length, witness: null }
  const { y, value } = bestOf(refuting, ({ depth }) => depth)
  return { tried: points.length, witness: { point: Array.from(y), value } }
}
