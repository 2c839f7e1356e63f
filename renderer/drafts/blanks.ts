import type { Model } from '../../src/games/kinds.ts'
import { FORMAT } from '../../src/input/fields.ts'

/** New models solve as they stand, so that the user starts from something that works. */
export const BLANK_MARKET: Model = {
  format: FORMAT,
  kind: 'market',
  name: 'New market',
  parameters: { a: 100, b: 1 },
  markets: [{ name: 'Market', price: 'a - b*Q' }],
  cost: 'c*q',
  firms: [
    { name: 'A', parameters: { c: 10 } },
    { name: 'B', parameters: { c: 10 } },
  ],
}

export const BLANK_INEQUALITY: Model = {
  format: FORMAT,
  kind: 'inequality',
  name: 'New inequality',
  variables: [
    { name: 'x1', min: 0 },
    { name: 'x2', min: 0 },
  ],
  operator: {
    matrix: [
      [2, 1],
      [1, 2],
    ],
    offset: [-4, -5],
  },
}
