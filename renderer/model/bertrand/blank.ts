import type { PriceModel } from '../../../src/games/bertrand/schema.ts'
import { FORMAT } from '../../../src/input/fields.ts'

export const BLANK_PRICES: PriceModel = {
  format: FORMAT,
  kind: 'bertrand',
  name: 'New market in prices',
  demand: { system: 'logit', priceSensitivity: 0.2, size: 1000 },
  cost: 'c*q',
  products: [
    { name: 'A', quality: 4, parameters: { c: 10 } },
    { name: 'B', quality: 4, parameters: { c: 10 } },
  ],
}
