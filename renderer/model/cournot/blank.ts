import type { MarketModel } from '../../../src/games/cournot/schema.ts'
import { FORMAT } from '../../../src/input/fields.ts'

export const BLANK_MARKET: MarketModel = {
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
