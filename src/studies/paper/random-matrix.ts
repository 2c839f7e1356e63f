import { matrixNorm } from '../../methods/problem/lipschitz.ts'
import { dot } from '../../maths/vector.ts'
import { randomNumbers } from './assumptions/samples.ts'

/**
 * A symmetric positive semidefinite matrix of norm 1, as in section 4.2 of Grad and Lara (2021). They do not say
 * how theirs are drawn; ours is BBᵀ scaled, with the entries of B uniform between −1 and 1.
 */
export function randomMatrix(size: number, seed: number): number[][] {
  const random = randomNumbers(seed)
  const factor = Array.from({ length: size }, () => Array.from({ length: size }, () => 2 * random() - 1))
  const product = factor.map((a) => factor.map((b) => dot(a, b)))
  const norm = matrixNorm(product)
  return product.map((row) => row.map((entry) => entry / norm))
}
