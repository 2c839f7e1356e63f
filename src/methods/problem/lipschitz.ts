import { Matrix, SingularValueDecomposition } from 'ml-matrix'
import type { Problem } from './problem.ts'
import { largest, norm } from '../../maths/vector.ts'

const LARGEST_DENSE = 100
const POWER_STEPS = 50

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
  const along = (direction: Float64Array): Float64Array => {
    problem.operator(
      point.map((x, i) => x + distance * direction[i] * root[i]),
      there,
    )
    return there.map((value, i) => (Number.isFinite(value) ? ((value - here[i]) * root[i]) / distance : 0))
  }
  if (size <= LARGEST_DENSE) {
    return matrixNorm(Array.from(point, (_, j) => along(point.map((_x, i) => Number(i === j)))))
  }
  let direction: Float64Array = point.map((_, i) => 2 + Math.sin(i))
  let most = 0
  for (let k = 0; k < POWER_STEPS && norm(direction) > 0; k++) {
    const length = norm(direction)
    direction = along(direction.map((value) => value / length))
    most = Math.max(most, norm(direction))
  }
  return most
}
