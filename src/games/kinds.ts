import { z } from 'zod'
import { isWithinLimits } from '../input/limits.ts'

export const FORMAT = 1

const name = z.string().refine((text) => text.trim() !== '', 'The name is empty.')
const amount = z.union([z.number(), z.string()]).meta({
  id: 'amount',
  description: 'A number, or a formula of parameters',
})
const formula = (description: string) => z.union([z.string(), z.number()]).describe(description)
const parameters = z.record(z.string(), amount)

const header = {
  $schema: z.string().optional(),
  format: z.literal(FORMAT),
  name,
  notes: z.string().optional(),
  parameters: parameters.optional(),
}

const market = z.strictObject({
  name,
  price: formula("Inverse demand: a formula of Q, this market's total, and Q[Name], another's"),
  unitTax: amount.optional(),
  salesTax: amount.optional(),
})

const firm = z.strictObject({
  name,
  owner: name.optional().describe('Rows of one owner maximise their joint profit'),
  cost: formula("Total cost: a formula of q, the row's output over all markets").optional(),
  parameters: parameters.optional(),
  min: amount.optional(),
  max: amount.optional(),
  conduct: amount.optional().describe('1 is Cournot, 0 a price taker'),
  sells: z.record(z.string(), amount).optional().describe('Market name to delivery cost a unit'),
})

const sharedConstraint = z.strictObject({
  name,
  limit: amount,
  perUnit: amount.optional(),
  market: name.optional(),
})

const marketModel = z.strictObject({
  ...header,
  kind: z.literal('market'),
  markets: z.array(market).min(1),
  cost: formula('Total cost of output q, for firms with none of their own').optional(),
  firms: z.array(firm).min(1),
  constraints: z.array(sharedConstraint).optional(),
})

const variable = z.strictObject({
  name,
  cost: formula("This variable's term of h: a formula of x").optional(),
  parameters: parameters.optional(),
  min: amount.optional(),
  max: amount.optional(),
})

const inequalityModel = z.strictObject({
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

export const modelSchema = z
  .discriminatedUnion('kind', [marketModel, inequalityModel])
  .refine(isWithinLimits, 'The model is too large.')

export type Amount = z.infer<typeof amount>
export type Model = z.infer<typeof modelSchema>
export type MarketModel = z.infer<typeof marketModel>
export type InequalityModel = z.infer<typeof inequalityModel>
export type FirmRow = z.infer<typeof firm>
export type VariableRow = z.infer<typeof variable>
