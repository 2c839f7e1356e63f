import { expect } from 'vitest'
import { GALLERY } from '../src/model/gallery.ts'

export { inequality, market } from './builders.ts'

export const example = (id) => GALLERY.find((entry) => entry.id === id).model

/** The largest difference, relative to the largest expected entry. Null is a withdrawn product's infinite price. */
export function errorOf(actual, expected) {
  expect(actual).toHaveLength(expected.length)
  const size = Math.max(...expected.map(Math.abs)) || 1
  const differenceAt = (value, i) =>
    value === null && actual[i] === Infinity ? 0 : actual[i] - (value ?? Infinity)
  return Math.max(...expected.map(differenceAt).map(Math.abs)) / size
}

export const expectDigits = (actual, expected, digits = 8) =>
  expect(errorOf(actual, expected)).toBeLessThan(10 ** -digits)
