import { z } from 'zod'
import { amount, costFields, formula, header, name, parameters } from '../../input/fields.ts'
import { moveFields } from '../../input/moves.ts'

const market = z
  .strictObject({
    name,
    price: formula("Inverse demand: a formula of Q, this market's total, and Q[Name], another's").optional(),
    demand: formula('In place of price: the quantity, as a falling formula of P').optional(),
    unitTax: amount.optional(),
    salesTax: amount.optional(),
  })
  .refine(({ price, demand }) => (price ?? demand) !== undefined, {
    path: ['price'],
    error: 'This is missing.',
  })
  .meta({ oneOf: [{ required: ['price'] }, { required: ['demand'] }] })

const firm = z.strictObject({
  name,
  owner: name.optional().describe('Rows of one owner maximise their joint profit'),
  ...costFields,
  parameters: parameters.optional(),
  min: amount.optional(),
  max: amount.optional(),
  conduct: amount.optional().describe('1 is Cournot, 0 a price taker'),
  copies: amount.optional(),
  fringe: z.boolean().optional().describe('The row stands for many small firms, which take the price'),
  sells: z.record(z.string(), amount).optional().describe('Market name to delivery cost a unit'),
})

const sharedConstraint = z.strictObject({
  name,
  limit: amount,
  perUnit: z
    .union([amount, z.record(z.string(), amount)])
    .optional()
    .describe('One coefficient, or market name to coefficient'),
  market: name.optional(),
})

export const marketModel = z.strictObject({
  ...header,
  kind: z.literal('market'),
  markets: z.array(market).min(1),
  ...costFields,
  firms: z.array(firm).min(1),
  constraints: z.array(sharedConstraint).optional(),
  ...moveFields,
})

export type MarketModel = z.infer<typeof marketModel>
export type FirmRow = z.infer<typeof firm>
