import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import { largest, norm } from '../../maths/vector.ts'
import { PHI } from '../golden-ratio.ts'
import type { Solvable } from '../solvable.ts'
import type { Problem } from './problem.ts'

/** A larger operator's matrix is not written out. */
const LARGEST_DENSE = 100
const POWER_STEPS = 50
/** A larger operator's power iteration stops once three digits have settled. */
const LARGEST_PATIENT = 10_000

/** The spectral norm: the exact Lipschitz constant of x ↦ Ax + b. */
export function matrixNorm(rows: readonly ArrayLike<number>[]): number {
  const options = {
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
    autoTranspose: true,
  }
  return new SingularValueDecomposition(new Matrix(rows), options).norm2
}

/** The norm of T's Jacobian at one point, by differences. An estimate: T may be steeper elsewhere. */
export function localLipschitz(problem: Problem, point: Float64Array): number {
  const { size, metric } = problem
  const root = metric.map(Math.sqrt)
  const distance = 1e-6 * (largest(point.map((x, i) => x / root[i])) || 1)
  const [here, there] = [new Float64Array(size), new Float64Array(size)]
  problem.operator(point, here)
  const moved = new Float64Array(size)
  /** The Jacobian times the direction, over `length`. */
  const along = (direction: Float64Array, length = 1): Float64Array => {
    for (let i = 0; i < size; i++) moved[i] = point[i] + distance * (direction[i] / length) * root[i]
    problem.operator(moved, there)
    for (let i = 0; i < size; i++)
      direction[i] = Number.isFinite(there[i]) ? ((there[i] - here[i]) * root[i]) / distance : 0
    return direction
  }
  if (size <= LARGEST_DENSE) {
    return matrixNorm(Array.from(point, (_, j) => along(point.map((_x, i) => Number(i === j)))))
  }
  const direction = point.map((_, i) => 2 + Math.sin(i))
  let [length, most] = [norm(direction), 0]
  for (let k = 0; k < POWER_STEPS && length > 0; k++) {
    const last = length
    length = norm(along(direction, length))
    most = Math.max(most, length)
    if (size > LARGEST_PATIENT && Math.abs(length - last) < 1e-3 * length) break
  }
  return most
}

export interface Lipschitz {
  value: number
  isExact: boolean
}

/** The largest step that (3.12) and Remark 3.6 allow. */
export const stepBound = (lipschitz: number): number => PHI / (2 * lipschitz)

/** L: exact for a matrix, else the larger of T's steepness at the point and at the default start. */
export function lipschitzOf(game: Solvable, problem: Problem, point: Float64Array): Lipschitz {
  const matrix = matrixOf(game, problem)
  if (matrix) return { value: matrixNorm(matrix), isExact: true }
  return {
    value: Math.max(localLipschitz(problem, point) || 0, localLipschitz(problem, problem.start) || 0),
    isExact: false,
  }
}

/** Up to transposition, the matrix of the operator that a method sees, multipliers included. Null if it has none. */
function matrixOf(game: Solvable, problem: Problem): Float64Array[] | null {
  if (game.form.matrix && game.constraints.length === 0) return game.form.matrix
  if (problem.size > LARGEST_DENSE || !game.form.isAffine()) return null
  // A difference over a long distance loses no digits to the offset.
  const distance = 2 ** 40 * (largest(problem.start) || 1)
  const root = problem.metric.map(Math.sqrt)
  const [offset, far] = [new Float64Array(problem.size), new Float64Array(problem.size)]
  problem.operator(offset.slice(), offset)
  return Array.from(root, (length, j) => {
    problem.operator(
      root.map((_, i) => (i === j ? distance * length : 0)),
      far,
    )
    return far.map((value, i) => ((value - offset[i]) * root[i]) / distance)
  })
}
