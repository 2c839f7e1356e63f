import { z } from 'zod'
import { amount, formula, header, name, parameters } from '../../input/fields.ts'

const variable = z.strictObject({
  name,
  cost: formula("This variable's term of h: a formula of x").optional(),
  parameters: parameters.optional(),
  min: amount.optional(),
  max: amount.optional(),
})

export const inequalityModel = z.strictObject({
  ...header,
  kind: z.literal('inequality'),
  variables: z.array(variable).min(1),
  operator: z
    .strictObject({
      matrix: z.array(z.array(amount)).optional(),
      offset: z.array(amount).optional(),
      formulas: z.array(formula("A formula of the variables' names")).optional(),
    })
    .describe('Either matrix (with an optional offset), for Ax + b, or formulas'),
  ball: z.strictObject({ radius: amount, center: z.array(amount).optional() }).optional(),
  constraints: z.array(z.strictObject({ name, coefficients: z.array(amount), limit: amount })).optional(),
})

export type InequalityModel = z.infer<typeof inequalityModel>
