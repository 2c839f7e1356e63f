import { GALLERY } from '../../../src/model/gallery.ts'

export const example = (id) => GALLERY.find((entry) => entry.id === id).model

/** Variables are called x1, x2, … */
export const inequality = (variables, operator, rest = {}) => ({
  format: 1,
  kind: 'inequality',
  name: 'Test',
  variables: variables.map((row, i) => ({ name: `x${i + 1}`, ...row })),
  operator,
  ...rest,
})

export const market = (price, firms, rest = {}) => ({
  format: 1,
  kind: 'market',
  name: 'Test',
  markets: [{ name: 'Market', price }],
  firms: firms.map((row, i) => ({ name: `F${i + 1}`, ...row })),
  ...rest,
})

export const COUNTEREXAMPLE_RUN = { method: 'paper', alpha: 2, start: [0] }
