import { CholeskyDecomposition, Matrix } from 'ml-matrix'

/** Nearer than this to singular, with a unit diagonal, rounding could decide. */
const MARGIN = 1e-7

/** Whether ⟨Ax, x⟩ > 0 for every x but 0. The matrix need not be symmetric. */
export function isPositiveDefinite(rows: readonly ArrayLike<number>[]): boolean {
  const units = rows.map((row, i) => Math.sqrt(row[i]))
  if (!units.every((unit) => unit > 0)) return false
  const scaled = units.map((a, i) =>
    units.map((b, j) => (i === j ? 1 - MARGIN : (rows[i][j] + rows[j][i]) / (2 * (a * b)))),
  )
  return (
    scaled.flat().every(Number.isFinite) && new CholeskyDecomposition(new Matrix(scaled)).isPositiveDefinite()
  )
}
