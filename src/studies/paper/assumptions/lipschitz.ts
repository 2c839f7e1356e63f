import { localLipschitz, matrixNorm } from '../../../methods/problem/lipschitz.ts'
import type { Problem } from '../../../methods/problem/problem.ts'
import { largest } from '../../../maths/vector.ts'
import { PHI } from '../../../methods/golden-ratio.ts'
import { isAffine, type Stated } from './operator.ts'

/** A larger market's matrix is not written out. */
const LARGEST_MATRIX = 100

export interface Lipschitz {
  value: number
  isExact: boolean
}

/** The largest step that (3.12) and Remark 3.6 allow. */
export const stepBound = (lipschitz: number): number => PHI / (2 * lipschitz)

/** L: exact for a matrix, else the larger of T's steepness at the point and at the default start. */
export function lipschitzOf(stated: Stated, problem: Problem, point: Float64Array): Lipschitz {
  const matrix = matrixOf(stated, problem)
  if (matrix) return { value: matrixNorm(matrix), isExact: true }
  return {
    value: Math.max(localLipschitz(problem, point) || 0, localLipschitz(problem, problem.start) || 0),
    isExact: false,
  }
}

/** Up to transposition, the matrix of the operator that a method sees, multipliers included. Null if it has none. */
function matrixOf(stated: Stated, problem: Problem): Float64Array[] | null {
  if ('matrix' in stated && stated.matrix && stated.constraints.length === 0) return stated.matrix
  if (problem.size > LARGEST_MATRIX || !isAffine(stated)) return null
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
