/**
 * Solves in place, by Gauss-Jordan elimination with row pivoting. The matrix has `size` rows of `width` entries:
 * the square part, then the right-hand sides, where the solutions are left. It runs for each owner at every
 * step, which is why it is not a library's.
 */
export function eliminate(matrix: Float64Array, size: number, width: number): void {
  for (let column = 0; column < size; column++) {
    let pivot = column
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(matrix[row * width + column]) > Math.abs(matrix[pivot * width + column])) pivot = row
    }
    const inverse = 1 / matrix[pivot * width + column]
    const top = column * width
    for (let k = column; k < width; k++) {
      const entry = matrix[pivot * width + k]
      matrix[pivot * width + k] = matrix[top + k]
      matrix[top + k] = entry * inverse
    }
    for (let row = 0; row < size; row++) {
      const factor = matrix[row * width + column]
      if (row === column || factor === 0) continue
      for (let k = column; k < width; k++) matrix[row * width + k] -= factor * matrix[top + k]
    }
  }
}

/** The solution of one square system. It has entries that are not finite if the system is singular. */
export function solveLinear(rows: readonly ArrayLike<number>[], right: ArrayLike<number>): number[] {
  const size = rows.length
  const matrix = new Float64Array(size * (size + 1))
  rows.forEach((row, i) => {
    matrix.set(row, i * (size + 1))
    matrix[i * (size + 1) + size] = right[i]
  })
  eliminate(matrix, size, size + 1)
  return rows.map((_, i) => matrix[i * (size + 1) + size])
}

/** The pivots of elimination in order, without exchanges: the ratios of successive leading minors. */
export function pivotsOf(rows: readonly ArrayLike<number>[]): number[] {
  const rest = rows.map((row) => Float64Array.from(row))
  return rest.map((top, k) => {
    for (let i = k + 1; i < rest.length; i++) {
      const factor = rest[i][k] / top[k]
      for (let j = k + 1; factor !== 0 && j < rest.length; j++) rest[i][j] -= factor * top[j]
    }
    return top[k]
  })
}

/** Of a symmetric matrix, with each diagonal entry shrunk by far more than the rounding. */
export function isNegativeDefinite(rows: readonly (readonly number[])[]): boolean {
  const shrunk = rows.map((row, i) => row.map((entry, j) => (i === j ? entry * (1 - 1e-9) : entry)))
  return pivotsOf(shrunk).every((pivot) => pivot < 0)
}

export function inverseOf(rows: readonly ArrayLike<number>[]): Float64Array[] {
  const size = rows.length
  const matrix = new Float64Array(2 * size * size)
  rows.forEach((row, i) => {
    matrix.set(row, 2 * i * size)
    matrix[(2 * i + 1) * size + i] = 1
  })
  eliminate(matrix, size, 2 * size)
  return rows.map((_, i) => matrix.subarray((2 * i + 1) * size, (2 * i + 2) * size))
}
