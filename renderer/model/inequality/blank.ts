import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import { FORMAT } from '../../../src/input/fields.ts'

export const BLANK_INEQUALITY: InequalityModel = {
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
