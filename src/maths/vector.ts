type Vector = ArrayLike<number>

/** Over the length of `a`. */
export function dot(a: Vector, b: Vector): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}

export const norm = (a: Vector): number => Math.sqrt(dot(a, a))

export function largest(a: Vector): number {
  let most = 0
  for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(a[i]))
  return most
}

export function largestDifference(a: Vector, b: Vector): number {
  let most = 0
  for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(a[i] - b[i]))
  return most
}

export function isFiniteVector(a: Float64Array): boolean {
  // Zero times a figure that is not finite is NaN.
  let zero = 0
  for (let i = 0; i < a.length; i++) zero += 0 * a[i]
  return zero === 0
}

export function sumOf<Item>(items: ArrayLike<Item>, value: (item: Item, index: number) => number): number {
  let sum = 0
  for (let i = 0; i < items.length; i++) sum += value(items[i], i)
  return sum
}

/** The first item with the highest score. */
export function bestOf<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best))
}

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null)
