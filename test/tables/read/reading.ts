import { expect } from 'vitest'
import { describeMistake } from '../../../src/input/mistake.ts'
import { readFirms } from '../../../src/tables/read/firms.ts'

export const MODEL = {
  format: 1,
  kind: 'market',
  name: 'Plants',
  cost: 'c*q',
  markets: [{ name: 'Market', price: '5000 - Q' }],
  firms: [{ name: 'Old', parameters: { c: 1 } }],
}

export const read = (source, corrections, model) => readFirms(source, { ...MODEL, ...model }, corrections)

/** The firms of a table that must be read. */
export function firmsIn(...args) {
  const { value, mistakes } = read(...args)
  expect(mistakes).toEqual([])
  return value
}

export const costsIn = (...args) => firmsIn(...args).map(({ parameters }) => parameters.c)

/** The message for a table that must be refused. */
export function refusalOf(...args) {
  let reading
  try {
    reading = read(...args)
  } catch (error) {
    expect(error.name).toBe('InputError')
    return error.message
  }
  expect(reading.value).toBeNull()
  return reading.mistakes.map(describeMistake).join('\n')
}
